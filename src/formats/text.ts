import { type Decode, decoderFor } from './code-pages.js';
import { checkSize, LIMITS } from './limits.js';

export interface Decoding {
  /** What the user says that it is. */
  readonly encoding?: string;
  /** What the file says that it is. Bytes that are good UTF-8 are not believed to be anything else. */
  readonly declared?: string;
  readonly warn?: (message: string) => void;
}

/** What text in another code page looks like in Windows-1252: a run of accents, or a sign inside a word. */
const GARBLED =
  /[\u00a1-\u0178]{4}|[a-z][\u0080-\u009f\u00a1-\u00ac\u00af\u00b3\u00b6\u00b8\u00b9\u00bc-\u00bf\u0178\u017d\u0192\u02c6\u2020\u2021\u2030\u201a\u201e][a-z]/;

/** The encoding of UTF-16, which shows in its first two bytes with or without a byte-order mark. */
export function wideEncodingOf([first, second, third, fourth]: Uint8Array): string | undefined {
  if (first === 0xff && second === 0xfe && third === 0 && fourth === 0)
    throw new TypeError('it is in UTF-32; save it as UTF-8');
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return 'utf-16le';
  return (first === 0xfe && second === 0xff) || (first === 0 && second > 0)
    ? 'utf-16be'
    : undefined;
}

/** The text in a file's bytes. */
export function decodeText(bytes: Uint8Array, decoding: Decoding = {}): string {
  checkSize(bytes.length, LIMITS.textBytes, 'its text is');
  const hasMark = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  return textDecoder({
    ...decoding,
    encoding: wideEncodingOf(bytes) ?? (hasMark ? 'utf-8' : decoding.encoding),
  })(bytes).replace(/^\ufeff+/, '');
}

/** Decodes pieces of a file: in the encoding that is given, or as UTF-8, or as is declared, or failing all those as Windows-1252. */
export function textDecoder({ encoding, declared, warn }: Decoding): Decode {
  if (encoding !== undefined) {
    const decode = decoderFor(encoding);
    if (!decode)
      throw new RangeError(
        `the encoding ${JSON.stringify(encoding)} is not known; use a name such as utf-8, windows-1251 or shift_jis`,
      );
    return decode;
  }
  const strict = new TextDecoder('utf-8', { fatal: true });
  const known =
    declared === undefined || /utf|65001/i.test(declared) ? undefined : decoderFor(declared);
  const western = decoderFor('1252')!;
  let hasWarned = false;
  return (bytes) => {
    try {
      return strict.decode(bytes);
    } catch {
      if (known) return known(bytes);
    }
    // UTF-8 with a few stray bytes pasted in is still UTF-8.
    const lenient = new TextDecoder().decode(bytes);
    const [lost, kept] = [/[^\ufffd]+/g, /[\p{ASCII}\ufffd]+/gu].map(
      (others) => lenient.replace(others, '').length,
    );
    if (kept > 2 * lost) return withStrayBytes(bytes, western);
    const text = western(bytes);
    const odd = hasWarned ? null : GARBLED.exec(text);
    if (odd)
      warn?.(
        `the text is not UTF-8, and as Windows-1252 it has ${JSON.stringify(text.slice(odd.index, odd.index + 12))}; if that is wrong, name its code page with --encoding`,
      );
    hasWarned ||= odd !== null;
    return text;
  };
}

function withStrayBytes(bytes: Uint8Array, western: Decode): string {
  const utf8 = new TextDecoder();
  let [text, from] = ['', 0];
  for (let at = 0; at < bytes.length; at++) {
    if (bytes[at] < 0x80) continue;
    const length = Math.clz32(~bytes[at] << 24);
    if (
      length > 1 &&
      at + length <= bytes.length &&
      bytes.subarray(at + 1, at + length).every((byte) => byte >> 6 === 2)
    )
      at += length - 1;
    else
      text += utf8.decode(bytes.subarray(from, at)) + western(bytes.subarray(at, (from = at + 1)));
  }
  return text + utf8.decode(bytes.subarray(from));
}

/** A function that gives the line of an index, for indexes that mostly rise. */
export function lineCounter(text: string | Uint8Array): (index: number) => number {
  const codeAt =
    typeof text === 'string'
      ? (at: number): number => text.charCodeAt(at)
      : (at: number): number => text[at];
  const endsLine = (at: number): number =>
    Number(codeAt(at) === 10 || (codeAt(at) === 13 && codeAt(at + 1) !== 10));
  let [at, line] = [0, 1];
  return (index) => {
    while (at < index) line += endsLine(at++);
    while (at > index) line -= endsLine(--at);
    return line;
  };
}
