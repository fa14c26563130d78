// Finds elements in XML text without parsing it.
//
// A file is cut into its records in this way before any is parsed. One bad record then costs no
// other, memory does not grow with the file, and the parser never sees a DOCTYPE, so no entity is
// expanded or fetched.

import { LIMITS, nestingError } from '../limits.js';

/** An element as a slice of the text that was searched. */
export interface XmlElement {
  /** Its name, without a namespace prefix. */
  readonly name: string;
  /** The index of its start tag in the text that was searched. */
  readonly start: number;
  /** All of it, with its own tags. */
  readonly text: string;
  /** Whether its end tag is there. */
  readonly isClosed: boolean;
}

/** An element whose end has not been reached yet. */
type OpenElement = Pick<XmlElement, 'name' | 'start'>;

/**
 * The start of a comment or a CDATA section, or a whole tag such as `<gx:Track id="a">`.
 * For a tag, it captures the slash of an end tag, and the name without its prefix.
 */
const MARKUP = /<!--|<!\[CDATA\[|<(\/?)(?:[\w.-]+:)?([A-Za-z][\w.-]*)(?:[\s/][^<>]*)?>/g;
/** The sections in which tags do not count, with what ends each. */
const SECTION_ENDS: Readonly<Record<string, string>> = { '<!--': '-->', '<![CDATA[': ']]>' };

/**
 * Yields the outermost elements that have one of `names`, whatever their prefix. An element that is
 * not closed ends where the next one of its name starts, or with the text.
 *
 * It goes from tag to tag, with at most one element open at a time. It counts the depth of the tags
 * outside those elements, and throws if that is past the limit.
 */
export function* findElements(text: string, names: readonly string[]): Generator<XmlElement> {
  let open: OpenElement | undefined;
  let depth = 0;
  let searchStart = 0;

  while (true) {
    const match = findNextTag(text, searchStart);
    if (!match) break;

    const [tag, slash, name] = match;
    const tagStart = match.index;
    const tagEnd = tagStart + tag.length;
    const isEndTag = slash === '/';
    const isSelfClosing = tag.endsWith('/>');
    searchStart = tagEnd;

    if (open) {
      if (name !== open.name) continue;
      yield sliceElement(text, open, isEndTag ? tagEnd : tagStart, isEndTag);
      open = undefined;
    } else if (!isEndTag && !isSelfClosing) {
      depth++;
      if (depth > LIMITS.nesting) throw nestingError();
    }

    if (isEndTag) {
      depth--;
    } else if (names.includes(name)) {
      if (isSelfClosing) {
        yield { name, start: tagStart, text: tag, isClosed: true };
      } else {
        open = { name, start: tagStart };
      }
    }
  }

  if (open) yield sliceElement(text, open, text.length, false);
}

/** The first match of `MARKUP` from `start` on that is a tag outside comments and CDATA. */
function findNextTag(text: string, start: number): RegExpExecArray | undefined {
  MARKUP.lastIndex = start;
  for (let match = MARKUP.exec(text); match; match = MARKUP.exec(text)) {
    const isTag = match[2] !== undefined;
    if (isTag) return match;

    const sectionEnd = text.indexOf(SECTION_ENDS[match[0]], MARKUP.lastIndex);
    if (sectionEnd < 0) return undefined;
    MARKUP.lastIndex = sectionEnd;
  }
  return undefined;
}

function sliceElement(text: string, open: OpenElement, end: number, isClosed: boolean): XmlElement {
  return { name: open.name, start: open.start, text: text.slice(open.start, end), isClosed };
}

/** Throws a `LimitError` if a text's elements are nested too deeply. */
export function checkNesting(text: string): void {
  // With no names to find, the search runs through the whole text in its first step.
  findElements(text, []).next();
}

/** The value of an attribute in an element's start tag: "47.4" for `lat` in `<wpt lat="47.4">`. */
export function findAttribute(elementText: string, name: string): string | undefined {
  const attribute = new RegExp(`^<[^>]*?[\\s:]${name}\\s*=\\s*["']([^"']*)`);
  return attribute.exec(elementText)?.[1];
}

/** The trimmed text in the first element of a name: "410" for `ele` in `<ele> 410 </ele>`. */
export function findElementText(text: string, name: string): string | undefined {
  const startTag = `<(?:\\w+:)?${name}(?:\\s[^<>]*)?>`;
  const textPerhapsInCdata = '\\s*(?:<!\\[CDATA\\[)?([^<\\]]*)';
  const match = new RegExp(startTag + textPerhapsInCdata).exec(text);
  return match?.[1].trim();
}
