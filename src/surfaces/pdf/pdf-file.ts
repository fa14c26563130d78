import PDFDocument from 'pdfkit';
import type { Bitmap } from '../../../features/bitmap.js';
import { CSS_PIXELS_PER_INCH } from '../../geometry/units.js';
import type { Typeface } from '../../style/font.js';
import type { Page } from '../vector/page.js';
import {
  documentCatalog,
  type EmbeddedFont,
  embedFont,
  pageResources,
  type PdfDictionary,
} from './pdfkit-internals.js';

const POINTS_PER_INCH = 72;
export const POINTS_PER_PX = POINTS_PER_INCH / CSS_PIXELS_PER_INCH;

/** PDF's names for images and forms, graphics states, patterns, gradients, fonts and layers. */
type ResourceCategory = 'XObject' | 'ExtGState' | 'Pattern' | 'Shading' | 'Font' | 'Properties';

/** What it takes to show a glyph that has been embedded. */
interface EmbeddedGlyph {
  /** The resource name of the glyph's font. */
  readonly fontName: string;
  /** The glyph's code in the embedded subset of that font, as four hex digits. */
  readonly hexCode: string;
  /** In thousandths of an em. */
  readonly width: number;
}

/** A PDF keeps an image's alpha apart from its colours, as a second, grey image. */
interface ImageChannels {
  readonly colors: Uint8Array;
  readonly alphas: Uint8Array;
}

/**
 * A PDF of one page, and its resources: the images, fonts and other objects that the page's content
 * refers to by name. pdfkit lays out the file and subsets the fonts.
 */
export class PdfFile {
  private readonly document: PDFKit.PDFDocument;
  private readonly resourceDictionary: PDFKit.PDFKitReference;
  /** The entries of that dictionary. Each maps names to objects. */
  private readonly resources: Record<ResourceCategory, PdfDictionary> = {
    XObject: {},
    ExtGState: {},
    Pattern: {},
    Shading: {},
    Font: {},
    Properties: {},
  };
  private readonly namesByKey = new Map<unknown, string>();
  private readonly fonts = new Map<Typeface, EmbeddedFont>();

  constructor({ box, title }: Page) {
    this.document = new PDFDocument({
      size: [box.right * POINTS_PER_PX, box.bottom * POINTS_PER_PX],
      margin: 0,
      pdfVersion: '1.5',
      // This keeps pdfkit from loading its default font.
      font: '',
      // The date is fixed, so that every run gives the same bytes.
      info: { Creator: 'Burin', CreationDate: new Date(0) },
    });
    // If the constructor were given the title, pdfkit would put it in its XML metadata unescaped.
    if (title) this.document.info.Title = title;

    this.resourceDictionary = pageResources(this.document);
    Object.assign(this.resourceDictionary.data, this.resources);
  }

  /**
   * Returns the name, such as `/R3`, of the resource that `key` stands for. If the key is new,
   * `addResource` is called to put the resource in the file.
   */
  resourceName(
    category: ResourceCategory,
    key: unknown,
    addResource: () => PDFKit.PDFKitReference,
  ): string {
    const isNew = !this.namesByKey.has(key);
    const name = this.uniqueName(key);
    if (isNew) this.resources[category][name] = addResource();
    return `/${name}`;
  }

  /** Puts a dictionary in the file, with a stream of data if one is given. */
  addObject(dictionary: PdfDictionary, stream?: string | Uint8Array): PDFKit.PDFKitReference {
    const reference = this.document.ref(dictionary);
    reference.end(stream);
    return reference;
  }

  /** Puts a form or a pattern in the file. Its operators can name the page's resources. */
  addContentStream(dictionary: PdfDictionary, operators: string): PDFKit.PDFKitReference {
    return this.addObject({ ...dictionary, Resources: this.resourceDictionary }, operators);
  }

  /** Adds a layer, which PDF calls an optional content group, and returns its resource name. */
  addLayer(name: string): string {
    // Layers that have the same name are still separate layers.
    const uniqueKey = {};
    return this.resourceName('Properties', uniqueKey, () =>
      this.addObject({ Type: 'OCG', Name: new String(name) }),
    );
  }

  /** Embeds an image, unless it is in the file already, and returns its resource name. */
  embedImage(bitmap: Bitmap, isSmooth: boolean): string {
    const key = `${this.uniqueName(bitmap)} ${isSmooth}`;
    return this.resourceName('XObject', key, () => this.addImageObject(bitmap, isSmooth));
  }

  /** Adds a glyph to the embedded subset of its font. `text` is what the glyph stands for. */
  embedGlyph(face: Typeface, id: number, text: string): EmbeddedGlyph {
    const font = this.embeddedFont(face);
    const code = font.subset.includeGlyph(id);
    font.widths[code] ??= font.font.getGlyph(id).advanceWidth * font.scale;
    if (!font.unicode[code]?.length) {
      font.unicode[code] = [...text].map((character) => character.codePointAt(0)!);
    }

    return {
      fontName: this.resourceName('Font', font, () => font.ref()),
      hexCode: code.toString(16).padStart(4, '0'),
      width: font.widths[code],
    };
  }

  /** Adds the page's content, which is in points from the top left, and returns the file. */
  async finish(operators: string): Promise<Uint8Array> {
    const { document } = this;
    this.listLayers();
    document.addContent(operators);
    document.end();

    const chunks: BlobPart[] = [];
    for await (const chunk of document) {
      chunks.push(chunk as BlobPart);
    }
    const buffer = await new Blob(chunks).arrayBuffer();
    return new Uint8Array(buffer);
  }

  private uniqueName(key: unknown): string {
    let name = this.namesByKey.get(key);
    if (name === undefined) {
      name = `R${this.namesByKey.size}`;
      this.namesByKey.set(key, name);
    }
    return name;
  }

  private embeddedFont(face: Typeface): EmbeddedFont {
    let font = this.fonts.get(face);
    if (!font) {
      font = embedFont(this.document, face.bytes);
      this.fonts.set(face, font);
    }
    return font;
  }

  private addImageObject(bitmap: Bitmap, isSmooth: boolean): PDFKit.PDFKitReference {
    const { colors, alphas } = splitChannels(bitmap);
    const sharedEntries = {
      Type: 'XObject',
      Subtype: 'Image',
      Width: bitmap.width,
      Height: bitmap.height,
      BitsPerComponent: 8,
      Interpolate: isSmooth,
    };

    const image: PdfDictionary = { ...sharedEntries, ColorSpace: 'DeviceRGB' };
    const hasTransparency = alphas.some((alpha) => alpha < 255);
    if (hasTransparency) {
      image.SMask = this.addObject({ ...sharedEntries, ColorSpace: 'DeviceGray' }, alphas);
    }
    return this.addObject(image, colors);
  }

  /** Fills in the list that a viewer's layer panel shows, with the top layer first. */
  private listLayers(): void {
    const layers = Object.values(this.resources.Properties);
    if (layers.length === 0) return;

    const catalog = documentCatalog(this.document);
    catalog.OCProperties = { OCGs: layers, D: { Order: layers.toReversed() } };
  }
}

function splitChannels({ width, height, data }: Bitmap): ImageChannels {
  const pixelCount = width * height;
  const colors = new Uint8Array(3 * pixelCount);
  const alphas = new Uint8Array(pixelCount);
  for (let i = 0; i < pixelCount; i++) {
    colors[3 * i] = data[4 * i];
    colors[3 * i + 1] = data[4 * i + 1];
    colors[3 * i + 2] = data[4 * i + 2];
    alphas[i] = data[4 * i + 3];
  }
  return { colors, alphas };
}
