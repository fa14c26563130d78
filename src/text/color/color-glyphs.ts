import type * as HarfBuzz from 'harfbuzzjs';
import type { Bitmap } from '../../../features/bitmap.js';
import { type Box, growBox, joinBoxes } from '../../geometry/box.js';
import { type ColorGlyph, type ColorLayer, EM } from '../../style/font.js';
import { toPolygon } from '../glyph-outlines.js';
import { GlyphPainter } from './glyph-painter.js';
import { placePng } from './png-placement.js';
import type { SvgTable } from './svg-table.js';

/** The size at which a glyph is made into an image. Fonts of PNGs have about the same. */
const PIXELS_PER_EM = 128;
/** An image reaches no further than this from its glyph's origin, whatever the font says. */
const MAX_REACH_PX = 4 * PIXELS_PER_EM;
/** An SVG glyph does not state its bounds, so it gets this margin around its cell. */
const SVG_MARGIN_PX = PIXELS_PER_EM / 8;

/** Decodes a PNG or an SVG. */
export type ImageDecoder = (bytes: Uint8Array) => Promise<Bitmap>;

/**
 * The colour glyphs of a font. Those of a COLR table are made when they are asked for. PNGs (CBDT
 * and sbix tables) and SVGs have to be loaded first. Each glyph is made once, and kept.
 */
export class ColorGlyphs {
  private readonly face: HarfBuzz.Face;
  private readonly pixelsPerUnit: number;
  private readonly palette: readonly HarfBuzz.Color[];
  private readonly colrGlyphs = new Map<number, ColorGlyph | undefined>();
  private readonly images = new Map<number, ColorGlyph>();
  private readonly imageLoads = new Map<number, Promise<void>>();
  private painter: GlyphPainter | undefined;
  private svgTable: Promise<SvgTable | undefined> | undefined;

  constructor(
    private readonly harfBuzz: typeof HarfBuzz,
    private readonly font: HarfBuzz.Font,
    private readonly decodeImage: ImageDecoder,
  ) {
    this.face = font.face;
    this.pixelsPerUnit = PIXELS_PER_EM / this.face.upem;
    this.palette = this.face.getColorPalettes()[0]?.colors ?? [];
  }

  /** A glyph of the COLR table, if that has it. */
  colrGlyph(glyphId: number): ColorGlyph | undefined {
    if (!this.colrGlyphs.has(glyphId)) {
      const isPainted = this.face.glyphHasColorPaint(glyphId);
      this.colrGlyphs.set(glyphId, isPainted ? this.paint(glyphId) : this.readLayers(glyphId));
    }
    return this.colrGlyphs.get(glyphId);
  }

  /** A glyph's PNG or SVG, if it has one and `loadImage` has finished. */
  image(glyphId: number): ColorGlyph | undefined {
    return this.images.get(glyphId);
  }

  /** Decodes a glyph's PNG or SVG, if it has one. It throws if that is damaged. */
  loadImage(glyphId: number): Promise<void> {
    let loading = this.imageLoads.get(glyphId);
    if (!loading) {
      loading = this.decode(glyphId);
      this.imageLoads.set(glyphId, loading);
    }
    return loading;
  }

  private async decode(glyphId: number): Promise<void> {
    if (this.colrGlyph(glyphId)) return;

    const png = this.font.getGlyphColorPng(glyphId);
    const image = png ? await this.decodePng(glyphId, png) : await this.decodeSvg(glyphId);
    if (image) this.images.set(glyphId, image);
  }

  private async decodePng(glyphId: number, png: Uint8Array): Promise<ColorGlyph> {
    const bitmap = await this.decodeImage(png);
    const { left, top, pixelsPerEm } = placePng(this.face, glyphId, bitmap);
    const box = { left, top, right: left + bitmap.width, bottom: top + bitmap.height };
    return { bitmap, box: scaleBox(box, EM / pixelsPerEm) };
  }

  private async decodeSvg(glyphId: number): Promise<ColorGlyph | undefined> {
    const { font, pixelsPerUnit } = this;
    const { ascender, descender } = font.hExtents();
    const cell = {
      left: 0,
      top: -ascender * pixelsPerUnit,
      right: font.glyphHAdvance(glyphId) * pixelsPerUnit,
      bottom: -descender * pixelsPerUnit,
    };
    const box = toWholePixels(growBox(cell, SVG_MARGIN_PX));

    this.svgTable ??= this.readSvgTable();
    const table = await this.svgTable;
    const svg = table?.fileOf(glyphId, box, pixelsPerUnit);
    return svg && imageGlyph(await this.decodeImage(svg), box);
  }

  private async readSvgTable(): Promise<SvgTable | undefined> {
    // The table is copied, because HarfBuzz's memory may move.
    const bytes = this.face.referenceTable('SVG ')?.slice();
    if (!bytes) return undefined;

    const { SvgTable } = await import('./svg-table.js');
    return new SvgTable(bytes);
  }

  private paint(glyphId: number): ColorGlyph {
    const box = toWholePixels(growBox(this.boundsPx(glyphId), 1));
    this.painter ??= new GlyphPainter(this.harfBuzz, this.font);
    return imageGlyph(this.painter.paint(glyphId, box, this.pixelsPerUnit), box);
  }

  private readLayers(glyphId: number): ColorGlyph | undefined {
    const allLayers = this.face.getGlyphColorLayers(glyphId).map((layer) => this.toLayer(layer));
    const layers = allLayers.filter(({ outline }) => outline.vertexCount > 0);
    if (layers.length === 0) return undefined;

    const box = layers.map(({ outline }) => outline.box).reduce(joinBoxes);
    return { layers, box };
  }

  private toLayer({ glyph, colorIndex }: HarfBuzz.ColorLayer): ColorLayer {
    const outline = toPolygon(this.font.glyphToJson(glyph), EM / this.face.upem);
    const entry = colorIndex === undefined ? undefined : this.palette[colorIndex];
    if (!entry) return { outline };
    return { outline, color: [entry.red, entry.green, entry.blue, entry.alpha / 255] };
  }

  /** The box around a glyph, in pixels from its origin. HarfBuzz's y points up. */
  private boundsPx(glyphId: number): Box {
    const {
      xBearing = 0,
      yBearing = 0,
      width = 0,
      height = 0,
    } = this.font.glyphExtents(glyphId) ?? {};
    const box = {
      left: xBearing,
      top: -yBearing,
      right: xBearing + width,
      bottom: -yBearing - height,
    };
    return scaleBox(box, this.pixelsPerUnit);
  }
}

function imageGlyph(bitmap: Bitmap, boxPx: Box): ColorGlyph {
  return { bitmap, box: scaleBox(boxPx, EM / PIXELS_PER_EM) };
}

function scaleBox({ left, top, right, bottom }: Box, scale: number): Box {
  return { left: left * scale, top: top * scale, right: right * scale, bottom: bottom * scale };
}

/** Rounds a box outwards. It is at least a pixel across. */
function toWholePixels(box: Box): Box {
  const limit = (px: number): number => Math.max(-MAX_REACH_PX, Math.min(MAX_REACH_PX, px));
  const left = Math.floor(limit(box.left));
  const top = Math.floor(limit(box.top));
  const right = Math.max(left + 1, Math.ceil(limit(box.right)));
  const bottom = Math.max(top + 1, Math.ceil(limit(box.bottom)));
  return { left, top, right, bottom };
}
