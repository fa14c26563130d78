import { DOMParser } from '@xmldom/xmldom';
import { LIMITS } from '../limits.js';
import { checkNesting } from './xml-elements.js';
import type { XmlRoot } from './xml-text.js';

/** A fragment up to this long has too few tags for its nesting to matter, and is not checked. */
const MAX_UNCHECKED_LENGTH = 4 * LIMITS.nesting;
/** The start of an HTML tag that is often left open, such as "<br". It is not nesting. */
const UNCLOSED_HTML_TAG = /<(br|p|li|hr|img)\b/gi;
/** It captures the prefix of an element or an attribute: "gx" in "<gx:Track". */
const NAMESPACE_PREFIX = /[<\s]([A-Za-z][\w.-]{0,40}):[A-Za-z]/g;

/** Parses one record as a document of its own, by wrapping it in a root element. */
export function parseFragment(root: XmlRoot, fragment: string): Document {
  if (fragment.length > MAX_UNCHECKED_LENGTH) {
    checkNesting(fragment.replace(UNCLOSED_HTML_TAG, ' '));
  }

  const xml = `<${root}${declarePrefixes(fragment)}>${fragment}</${root}>`;
  try {
    // Small faults are passed over in silence. The parser still throws for those that stop it.
    const parser = new DOMParser({ onError: () => {}, locator: false });
    return parser.parseFromString(xml, 'text/xml') as unknown as Document;
  } catch (cause) {
    const [firstLine] = (cause as Error).message.split('\n');
    throw new SyntaxError(`it is not well-formed XML: ${firstLine.slice(0, 80)}`, { cause });
  }
}

/**
 * The `xmlns` attributes for every prefix that a fragment uses. The file's own declarations lie
 * outside the fragment, if it has them at all.
 */
function declarePrefixes(fragment: string): string {
  const prefixes = new Set<string>();
  for (const [, prefix] of fragment.matchAll(NAMESPACE_PREFIX)) {
    const isReserved = /^xml/i.test(prefix);
    if (!isReserved) prefixes.add(prefix);
  }
  return Array.from(prefixes, (prefix) => ` xmlns:${prefix}="${prefix}"`).join('');
}
