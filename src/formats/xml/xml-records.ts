// An XML file is cut into its records before any is parsed. One bad record then costs no other, memory
// does not grow with the file, and the parser never sees a DOCTYPE, so no entity is expanded or fetched.

import { DOMParser } from '@xmldom/xmldom';
import type { FeatureReader } from '../feature-reader.js';
import { LIMITS, nestingError } from '../limits.js';
import { decodeText } from '../text.js';

export interface XmlRecord {
  readonly name: string;
  readonly start: number;
  readonly text: string;
  /** Whether its end tag is there. */
  readonly isWhole: boolean;
}

const SKIPPED_UNTIL: Readonly<Record<string, string>> = { '<!--': '-->', '<![CDATA[': ']]>' };

/** The file's text, without the prefix that some writers put on every element. */
export function xmlText(bytes: Uint8Array, root: string, reader: FeatureReader): string {
  const declared = /^<\?xml[^>]*encoding\s*=\s*["']([\w-]+)/.exec(
    String.fromCharCode(...bytes.subarray(0, 200)).trimStart(),
  )?.[1];
  const text = decodeText(bytes, { ...reader.decodeOptions, declaredEncoding: declared });
  if (text.includes('<!ENTITY')) reader.warn('its XML entities are not expanded');
  if (
    !new RegExp(`</(\\w+:)?(${root}|Document|Folder|Placemark)\\s*>|/>\\s*$`).test(
      text.slice(-4096),
    )
  )
    reader.warn('it ends too soon; what it has so far is drawn');
  const prefix = new RegExp(`<(\\w+):${root}\\b`).exec(text.slice(0, 8192))?.[1];
  return prefix ? text.replace(new RegExp(`(</?)${prefix}:`, 'g'), '$1') : text;
}

/** The outermost elements that have one of `names`, whatever their prefix. One that is not closed ends where the next of its name starts. */
export function* recordsIn(text: string, names: readonly string[]): Generator<XmlRecord> {
  const tag = /<!--|<!\[CDATA\[|<(\/?)(?:[\w.-]+:)?([A-Za-z][\w.-]*)(?:[\s/][^<>]*)?>/g;
  let open: { name: string; start: number } | undefined;
  let depth = 0;
  for (let found; (found = tag.exec(text));) {
    const [whole, slash, name] = found;
    if (name === undefined) {
      const end = text.indexOf(SKIPPED_UNTIL[whole], tag.lastIndex);
      if (end < 0) break;
      tag.lastIndex = end;
      continue;
    }
    const isEmpty = whole.endsWith('/>');
    if (!open && (depth += slash ? -1 : Number(!isEmpty)) > LIMITS.nesting) throw nestingError();
    if (name === open?.name) {
      yield {
        ...open,
        text: text.slice(open.start, slash ? tag.lastIndex : found.index),
        isWhole: slash !== '',
      };
      open = undefined;
      depth -= Number(slash !== '');
    }
    if (open || slash || !names.includes(name)) continue;
    if (isEmpty) yield { name, start: found.index, text: whole, isWhole: true };
    else open = { name, start: found.index };
  }
  if (open) yield { ...open, text: text.slice(open.start), isWhole: false };
}

export function attributeOf(element: string, name: string): string | undefined {
  return new RegExp(`^<[^>]*?[\\s:]${name}\\s*=\\s*["']([^"']*)`).exec(element)?.[1];
}

/** The text of the first element of a name. */
export function textIn(element: string, name: string): string | undefined {
  return new RegExp(`<(?:\\w+:)?${name}(?:\\s[^<>]*)?>\\s*(?:<!\\[CDATA\\[)?([^<\\]]*)`)
    .exec(element)?.[1]
    .trim();
}

/** A record as a document of its own. Any prefix that it uses is taken to be declared. */
export function documentOf(root: string, content: string): Document {
  if (content.length > 4 * LIMITS.nesting)
    recordsIn(content.replace(/<(br|p|li|hr|img)\b/gi, ' '), []).next();
  const prefixes = new Set(
    Array.from(
      content.matchAll(/[<\s]([A-Za-z][\w.-]{0,40}):[A-Za-z]/g),
      ([, prefix]) => prefix,
    ).filter((prefix) => !/^xml/i.test(prefix)),
  );
  try {
    const declarations = [...prefixes].map((prefix) => ` xmlns:${prefix}="${prefix}"`).join('');
    return new DOMParser({ onError: () => {}, locator: false }).parseFromString(
      `<${root}${declarations}>${content}</${root}>`,
      'text/xml',
    ) as unknown as Document;
  } catch (cause) {
    throw new SyntaxError(
      `it is not well-formed XML: ${(cause as Error).message.split('\n')[0].slice(0, 80)}`,
      { cause },
    );
  }
}
