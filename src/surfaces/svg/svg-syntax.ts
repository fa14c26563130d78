// Writes XML as text.

import { formatNumber } from '../vector/number-format.js';

/** An element's attributes, in the order in which they are written. Undefined ones are left out. */
export type Attributes = Readonly<Record<string, string | number | undefined>>;

/** XML 1.0 has no way to write these characters, not even as references. */
const FORBIDDEN_CHARACTERS = /[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;
/** A parser would take these for markup, or would turn them into spaces in an attribute. */
const SPECIAL_CHARACTERS = /[&<>"'\t\n\r]/g;
const REPLACEMENT_CHARACTER = '\ufffd';

/** Makes any text safe to put in an XML element or attribute. */
export function escapeXml(text: string): string {
  return text
    .replace(FORBIDDEN_CHARACTERS, REPLACEMENT_CHARACTER)
    .replace(SPECIAL_CHARACTERS, (character) => `&#${character.charCodeAt(0)};`);
}

/** Writes an XML element. Its attributes are escaped, but `innerMarkup` is written as it is. */
export function xmlElement(name: string, attributes: Attributes, innerMarkup = ''): string {
  let tag = name;
  for (const [key, value] of Object.entries(attributes)) {
    if (value === undefined) continue;
    const text = typeof value === 'number' ? formatNumber(value, 3) : escapeXml(value);
    tag += ` ${key}="${text}"`;
  }
  return innerMarkup === '' ? `<${tag}/>` : `<${tag}>${innerMarkup}</${name}>`;
}
