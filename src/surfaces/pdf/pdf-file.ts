import PDFDocument from 'pdfkit';
import type { Bitmap } from '../../../features/bitmap.js';
import { CSS_PIXELS_PER_INCH } from '../../geometry/pixel.js';
import type { Typeface } from '../../style/font.js';
import type { Page } from '../vector/page.js';

export const POINTS_PER_PX = 72 / CSS_PIXELS_PER_INCH;

/** A dictionary as pdfkit writes it: a string is a name, and a `String` object is text. */
type Dictionary = Record<string, unknown>;
type Category = 'XObject' | 'ExtGState' | 'Pattern' | 'Font' | 'Properties';

/** What of pdfkit's embedded font it takes to use glyphs that HarfBuzz has chosen. pdfkit's own text calls would shape them again. */
interface EmbeddedFont {
  readonly subset: { includeGlyph(id: number): number };
  readonly font: { getGlyph(id: number): { advanceWidth: number } };
  readonly scale: number;
  readonly widths: number[];
  readonly unicode: number[][];
  ref(): PDFKit.PDFKitReference;
}

/** A PDF of one page, and the objects that its content names. pdfkit writes the file, and subsets the fonts. */
export class PdfFile {
  private readonly document: PDFKit.PDFDocument;
  private readonly resources: PDFKit.PDFKitReference;
  private readonly tables: Record<Category, Dictionary> = {
    XObject: {},
    ExtGState: {},
    Pattern: {},
    Font: {},
    Properties: {},
  };
  private readonly names = new Map<unknown, string>();
  private readonly fonts = new Map<Typeface, EmbeddedFont>();

  constructor({ box, title }: Page) {
    // With the time in it, no two runs would give the same bytes.
    const info = { Creator: 'Burin', CreationDate: new Date(0) };
    this.document = new PDFDocument({
      size: [box.right * POINTS_PER_PX, box.bottom * POINTS_PER_PX],
      margin: 0,
      pdfVersion: '1.5',
      font: '',
      info,
    });
    // Given at the start, the title would go into pdfkit's XML unescaped.
    if (title) this.document.info.Title = title;
    this.resources = (
      this.document.page as unknown as { resources: PDFKit.PDFKitReference }
    ).resources;
    Object.assign(this.resources.data, this.tables);
  }

  /** The name by which content knows an object, which is made the first time that its key is seen. */
  named(category: Category, key: unknown, make: () => PDFKit.PDFKitReference): string {
    if (!this.names.has(key)) {
      const name = `R${this.names.size}`;
      this.names.set(key, name);
      this.tables[category][name] = make();
    }
    return `/${this.names.get(key)}`;
  }

  object(dictionary: Dictionary, stream?: string | Uint8Array): PDFKit.PDFKitReference {
    const reference = this.document.ref(dictionary);
    reference.end(stream);
    return reference;
  }

  /** An object that is content itself, and so can name the page's resources. */
  content(dictionary: Dictionary, operators: string): PDFKit.PDFKitReference {
    return this.object({ ...dictionary, Resources: this.resources }, operators);
  }

  layer(name: string): string {
    return this.named('Properties', {}, () => this.object({ Type: 'OCG', Name: new String(name) }));
  }

  image(bitmap: Bitmap, isSmooth: boolean): string {
    return this.named('XObject', `${this.idOf(bitmap)} ${isSmooth}`, () => {
      const { width, height, data } = bitmap;
      const [colors, alphas] = [new Uint8Array(3 * width * height), new Uint8Array(width * height)];
      for (let i = 0; i < alphas.length; i++) {
        for (let channel = 0; channel < 3; channel++)
          colors[3 * i + channel] = data[4 * i + channel];
        alphas[i] = data[4 * i + 3];
      }
      const common = {
        Type: 'XObject',
        Subtype: 'Image',
        Width: width,
        Height: height,
        BitsPerComponent: 8,
        Interpolate: isSmooth,
      };
      return this.object(
        {
          ...common,
          ColorSpace: 'DeviceRGB',
          ...(alphas.some((alpha) => alpha < 255) && {
            SMask: this.object({ ...common, ColorSpace: 'DeviceGray' }, alphas),
          }),
        },
        colors,
      );
    });
  }

  /** A glyph's font, its code in that font's subset, and its width in thousandths of an em. */
  glyph(face: Typeface, id: number, text: string): { font: string; code: string; width: number } {
    if (!this.fonts.has(face))
      this.fonts.set(
        face,
        (this.document.font(face.bytes) as unknown as { _font: EmbeddedFont })._font,
      );
    const font = this.fonts.get(face)!;
    const code = font.subset.includeGlyph(id);
    font.widths[code] ??= font.font.getGlyph(id).advanceWidth * font.scale;
    if (!font.unicode[code]?.length)
      font.unicode[code] = [...text].map((character) => character.codePointAt(0)!);
    return {
      font: this.named('Font', font, () => font.ref()),
      code: code.toString(16).padStart(4, '0'),
      width: font.widths[code],
    };
  }

  /** `operators` are in points, from the top left. */
  async finish(operators: string): Promise<Uint8Array> {
    const { document } = this;
    const layers = Object.values(this.tables.Properties);
    if (layers.length > 0)
      (document as unknown as { _root: { data: Dictionary } })._root.data.OCProperties = {
        OCGs: layers,
        D: { Order: layers.toReversed() },
      };
    document.addContent(operators);
    document.end();
    const chunks: BlobPart[] = [];
    for await (const chunk of document) chunks.push(chunk as BlobPart);
    return new Uint8Array(await new Blob(chunks).arrayBuffer());
  }

  private idOf(object: object): string {
    return this.names.get(object) ?? this.names.set(object, `R${this.names.size}`).get(object)!;
  }
}
