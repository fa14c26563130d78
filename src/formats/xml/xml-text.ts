import { toBinaryString } from '../../../features/binary-string.js';
import type { FeatureReader } from '../feature-reader.js';
import { decodeText } from '../text.js';

/** The name of the outermost element of each format that is XML. */
export type XmlRoot = 'gpx' | 'kml';

/** It captures "ISO-8859-1" in `<?xml version="1.0" encoding="ISO-8859-1"?>`. */
const DECLARED_ENCODING = /^<\?xml[^>]*encoding\s*=\s*["']([\w-]+)/;

// How much of the file is searched for its declaration, its root's start tag and its end tag.
const DECLARATION_SEARCH_BYTES = 200;
const START_TAG_SEARCH_LENGTH = 8192;
const END_TAG_SEARCH_LENGTH = 4096;

/**
 * Decodes an XML file, and removes the prefix that some writers put on every element.
 * It warns if the file has entities, or seems to be cut short.
 */
export function decodeXml(bytes: Uint8Array, root: XmlRoot, reader: FeatureReader): string {
  const declaredEncoding = findDeclaredEncoding(bytes);
  const text = decodeText(bytes, { ...reader.decodeOptions, declaredEncoding });

  if (text.includes('<!ENTITY')) reader.warn('its XML entities are not expanded');
  if (!hasEnding(text, root)) reader.warn('it ends too soon; what it has so far is drawn');
  return removeRootPrefix(text, root);
}

function findDeclaredEncoding(bytes: Uint8Array): string | undefined {
  const fileStart = toBinaryString(bytes.subarray(0, DECLARATION_SEARCH_BYTES));
  return DECLARED_ENCODING.exec(fileStart.trimStart())?.[1];
}

/** Whether an element that could be the root is closed near the end of the text. */
function hasEnding(text: string, root: XmlRoot): boolean {
  const tail = text.slice(-END_TAG_SEARCH_LENGTH);
  const rootEndTag = new RegExp(`</(\\w+:)?(${root}|Document|Folder|Placemark)\\s*>`);
  return rootEndTag.test(tail) || tail.trimEnd().endsWith('/>');
}

/** If the root is `<k:kml>`, this turns every `<k:name>` into `<name>`. */
function removeRootPrefix(text: string, root: XmlRoot): string {
  const prefixedRoot = new RegExp(`<(\\w+):${root}\\b`);
  const prefix = prefixedRoot.exec(text.slice(0, START_TAG_SEARCH_LENGTH))?.[1];
  if (!prefix) return text;

  const prefixedTagStart = new RegExp(`(</?)${prefix}:`, 'g');
  return text.replace(prefixedTagStart, '$1');
}
