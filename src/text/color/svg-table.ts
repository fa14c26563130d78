// Reads the glyphs of OpenType's SVG table. One document may hold thousands of glyphs, so each is
// cut out with only the elements that it refers to.

import { DOMParser, type Element, XMLSerializer } from '@xmldom/xmldom';
import { gunzipSync } from 'fflate';
import type { Box } from '../../geometry/box.js';

/** The byte offset of the field that says where the list of documents is. */
const LIST_OFFSET_FIELD = 2;
/** The list starts with a 16-bit count. */
const COUNT_BYTES = 2;
/** The byte offsets in a record of that list. */
const RECORD = { firstGlyph: 0, lastGlyph: 2, offset: 4, length: 8 };
const RECORD_BYTES = 12;

/** Matches `href="#id"` and `url(#id)`. */
const REFERENCE = /(?:href="|url\((?:'|&quot;)?)#([^"')&]+)/g;

/** The elements of a document that have ids. */
type ElementsById = ReadonlyMap<string, Element>;

/** The SVG documents of a font. */
export class SvgTable {
  private readonly view: DataView;
  private readonly listStart: number;
  /** By their place in the table. */
  private readonly documents = new Map<number, ElementsById>();

  constructor(private readonly bytes: Uint8Array) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
    this.listStart = this.view.getUint32(LIST_OFFSET_FIELD);
  }

  /**
   * An SVG file of the part of a glyph that is in `box`, which is in pixels from the glyph's
   * origin. It is `undefined` if the table lacks the glyph.
   */
  fileOf(glyphId: number, box: Box, pixelsPerUnit: number): Uint8Array | undefined {
    const id = `glyph${glyphId}`;
    const elements = this.documentOf(glyphId);
    if (!elements?.has(id)) return undefined;

    const width = box.right - box.left;
    const height = box.bottom - box.top;
    const viewBox = [box.left, box.top, width, height].map((px) => px / pixelsPerUnit).join(' ');
    const size = `width="${width}" height="${height}" viewBox="${viewBox}"`;
    const content = `<defs>${markupNeededBy(id, elements)}</defs><use href="#${id}"/>`;
    const svg = `<svg xmlns="http://www.w3.org/2000/svg" ${size}>${content}</svg>`;
    return new TextEncoder().encode(svg);
  }

  private documentOf(glyphId: number): ElementsById | undefined {
    const { view, listStart, documents } = this;

    for (let i = 0; i < view.getUint16(listStart); i++) {
      const record = listStart + COUNT_BYTES + RECORD_BYTES * i;
      if (glyphId < view.getUint16(record + RECORD.firstGlyph)) continue;
      if (glyphId > view.getUint16(record + RECORD.lastGlyph)) continue;

      const start = listStart + view.getUint32(record + RECORD.offset);
      const end = start + view.getUint32(record + RECORD.length);
      if (!documents.has(start)) documents.set(start, parse(this.bytes.subarray(start, end)));
      return documents.get(start);
    }
    return undefined;
  }
}

function parse(bytes: Uint8Array): ElementsById {
  const isGzip = bytes[0] === 0x1f && bytes[1] === 0x8b;
  const text = new TextDecoder().decode(isGzip ? gunzipSync(bytes) : bytes);
  // Without a handler, the parser writes its complaints on the console. It throws if it must stop.
  const document = new DOMParser({ onError: () => {} }).parseFromString(text, 'image/svg+xml');

  const elements = new Map<string, Element>();
  for (const element of document.getElementsByTagName('*')) {
    const id = element.getAttribute('id');
    if (id) elements.set(id, element);
    // A glyph may be a whole document, which would hide all that is above its baseline.
    if (element.tagName === 'svg') element.setAttribute('overflow', 'visible');
  }
  return elements;
}

/** The markup of an element, and of all those that it refers to, directly or not. */
function markupNeededBy(id: string, elements: ElementsById): string {
  const ids = new Set([id]);
  let markup = '';
  // A loop over a Set also visits the members that are added on the way.
  for (const neededId of ids) {
    const element = elements.get(neededId);
    if (!element) continue;

    const elementMarkup = new XMLSerializer().serializeToString(element);
    markup += elementMarkup;
    for (const [, referredId] of elementMarkup.matchAll(REFERENCE)) {
      ids.add(referredId);
    }
  }
  return markup;
}
