// Finds where JSON values lie in UTF-8 without parsing them, so that a large file is never in memory as one tree.

import { LIMITS, nestingError } from './limits.js';

const [QUOTE, BACKSLASH, COMMA, COLON, OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = [
  ...'"\\,:[]{}',
].map((sign) => sign.charCodeAt(0));
export const RECORD_SEPARATOR = 0x1e;

/** The start and end of each value, in turn. */
export type Spans = number[];

/** Passes over white space, control characters and commas. */
export function nextValue(bytes: Uint8Array, from: number): number {
  let at = from;
  while (bytes[at] <= 32 || bytes[at] === COMMA) at++;
  return at;
}

/** Just past the value that starts at `start`, or -1 if it does not end by `limit`. */
export function endOfValue(bytes: Uint8Array, start: number, limit: number = bytes.length): number {
  for (let at = start, depth = 0; at < limit; at++) {
    const byte = bytes[at];
    if (byte === QUOTE) {
      while (++at < limit && bytes[at] !== QUOTE) if (bytes[at] === BACKSLASH) at++;
      if (depth === 0) return at < limit ? at + 1 : -1;
    } else if (byte === OPEN_LIST || byte === OPEN_OBJECT) {
      if (++depth > LIMITS.nesting) throw nestingError();
    } else if (byte === CLOSE_LIST || byte === CLOSE_OBJECT) {
      if (--depth <= 0) return depth === 0 ? at + 1 : at > start ? at : -1;
    } else if (depth === 0 && (byte === COMMA || byte <= 32)) return at;
  }
  return -1;
}

/** The items of a list that starts at `start`, and its end, unless it is damaged. */
export function itemsOf(
  bytes: Uint8Array,
  start: number,
): { items: Spans; end: number } | undefined {
  const items: Spans = [];
  if (bytes[start] !== OPEN_LIST) return undefined;
  for (let at = nextValue(bytes, start + 1); ; at = nextValue(bytes, at)) {
    if (bytes[at] === CLOSE_LIST) return { items, end: at + 1 };
    items.push(at, (at = endOfValue(bytes, at)));
    if (at < 0) return undefined;
  }
}

/** For an object that starts at `start` and has a list of "features": its items, where the list lies, and the object's end. */
export function collectionAt(
  bytes: Uint8Array,
  start: number,
): { items: Spans; list: Spans; end: number } | undefined {
  let found: { items: Spans; list: Spans } | undefined;
  if (bytes[start] !== OPEN_OBJECT) return undefined;
  for (let at = nextValue(bytes, start + 1); ; at = nextValue(bytes, at)) {
    if (bytes[at] === CLOSE_OBJECT) return found && { ...found, end: at + 1 };
    const keyEnd = bytes[at] === QUOTE ? endOfValue(bytes, at) : -1;
    if (keyEnd < 0 || bytes[nextValue(bytes, keyEnd)] !== COLON) return undefined;
    const valueStart = nextValue(bytes, nextValue(bytes, keyEnd) + 1);
    const list =
      keyEnd - at === 10 && String.fromCharCode(...bytes.subarray(at, keyEnd)) === '"features"'
        ? itemsOf(bytes, valueStart)
        : undefined;
    if (list) found = { items: list.items, list: [valueStart, list.end] };
    at = list?.end ?? endOfValue(bytes, valueStart);
    if (at < 0) return undefined;
  }
}

/** The values of a file that has one after another: each after a record separator, or on a line, or else as their brackets close. */
export function* sequenceIn(
  bytes: Uint8Array,
  start: number,
  by: 'separators' | 'lines' | 'brackets',
): Generator<[start: number, end: number]> {
  for (
    let at = nextValue(bytes, start), end = at;
    at < bytes.length;
    at = end = nextValue(bytes, end)
  ) {
    if (by === 'brackets') end = endOfValue(bytes, at);
    else
      while (
        end < bytes.length &&
        (by === 'lines' ? bytes[end] !== 10 && bytes[end] !== 13 : bytes[end] !== RECORD_SEPARATOR)
      )
        end++;
    if (end < 0) end = bytes.length;
    let last = end;
    while (bytes[last - 1] <= 32 || bytes[last - 1] === COMMA) last--;
    yield [at, last];
  }
}
