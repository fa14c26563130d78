// Everything that Burin uses of pdfkit beyond its published types. Check these on an upgrade.

/** A dictionary as pdfkit takes it: a string becomes a name, and a `String` object is text. */
export type PdfDictionary = Record<string, unknown>;

/**
 * The parts of pdfkit's embedded font that it takes to show glyphs that HarfBuzz has chosen.
 * pdfkit's own text calls would shape the text again.
 */
export interface EmbeddedFont {
  /** Adds a glyph to those that are embedded, and returns its code among them. */
  readonly subset: { includeGlyph(id: number): number };
  readonly font: {
    getGlyph(id: number): { advanceWidth: number };
    readonly directory: { readonly tables: Record<string, unknown> };
    /** The glyphs that have been read so far, by their ids. */
    _glyphs: object;
  };
  /** Converts the font's own units to thousandths of an em. */
  readonly scale: number;
  /** Each glyph's width in thousandths of an em, by its code. */
  readonly widths: number[];
  /** The code points that each glyph stands for, by its code. */
  readonly unicode: number[][];
  ref(): PDFKit.PDFKitReference;
}

/** Loads a font file into a document. */
export function embedFont(document: PDFKit.PDFDocument, bytes: Uint8Array): EmbeddedFont {
  document.font(bytes);
  const embedded = (document as unknown as { _font: EmbeddedFont })._font;

  // pdfkit cannot embed any glyph of a font in which it sees colour. Only plain ones are embedded.
  const { tables } = embedded.font.directory;
  delete tables.COLR;
  delete tables.sbix;
  embedded.font._glyphs = {};
  return embedded;
}

/** The dictionary of the resources that the current page's content can name. */
export function pageResources(document: PDFKit.PDFDocument): PDFKit.PDFKitReference {
  return (document.page as unknown as { resources: PDFKit.PDFKitReference }).resources;
}

/** The dictionary at the root of a document. */
export function documentCatalog(document: PDFKit.PDFDocument): PdfDictionary {
  return (document as unknown as { _root: { data: PdfDictionary } })._root.data;
}
