import { appendAll } from '../../../features/append-all.js';
import type { Rgba } from '../../style/color.js';
import { EM } from '../../style/font.js';
import type { GlyphInk, PlacedGlyph } from '../surface.js';
import { toMatrix } from './matrix.js';
import type { PageContext } from './page-context.js';
import type { PageElement, ShapeElement, StrokePaint } from './page.js';
import { makeTextRun, searchableStandIn, splitIntoRuns } from './text-runs.js';
import { withAlpha } from './translucency.js';

/**
 * How text from font files goes on the page.
 *
 * - `'outlines'`: glyphs and halos are both shapes.
 * - `'text'`: glyphs are text that can be searched, and halos are shapes. This is for PDF.
 * - `'text with halo'`: glyphs are text, and a halo is that text's stroke. This is for SVG that
 *   will be edited.
 */
export type TextMode = 'outlines' | 'text' | 'text with halo';

type GlyphPaint = Pick<ShapeElement, 'fill' | 'stroke'>;

/** No glyph reaches further than this from its origin, at a font size of `EM`. */
const GLYPH_RADIUS = 4 * EM;

/** The elements that draw a label's glyphs: first the halo, then the glyphs over it. */
export function glyphElements(
  glyphs: readonly PlacedGlyph[],
  ink: GlyphInk,
  textMode: TextMode,
  context: PageContext,
): PageElement[] {
  const halo = haloPaint(ink, context);
  const isHaloPartOfText = textMode === 'text with halo' && !ink.isHaloOnly;
  const elements = halo && !isHaloPartOfText ? haloShapes(glyphs, halo, context) : [];
  if (ink.isHaloOnly) return elements;
  if (textMode === 'outlines') return [...elements, ...glyphShapes(glyphs, ink, context)];

  for (const runGlyphs of splitIntoRuns(glyphs)) {
    const fill = glyphColor(runGlyphs[0], ink, context);
    const run = makeTextRun(runGlyphs, fill, isHaloPartOfText ? halo : undefined);
    const standIn = textMode === 'text' ? searchableStandIn(run) : undefined;
    // A stand-in is invisible, so the glyphs that are seen have to be drawn as shapes.
    if (standIn) appendAll(elements, glyphShapes(runGlyphs, ink, context));
    elements.push(standIn ?? run);
  }
  return elements;
}

function haloPaint({ halo, opacity }: GlyphInk, context: PageContext): StrokePaint | undefined {
  if (!halo) return undefined;
  if (halo.blur) context.warnOfApproximation("a halo's blur", 'a sharp edge');

  const haloWidth = halo.width ?? 1;
  if (!(haloWidth > 0)) return undefined;

  // Half of a stroke lies inside the glyph, so the stroke is twice as wide as the halo.
  const color = context.resolveColor(halo.color, opacity);
  return { color, width: 2 * haloWidth, cap: 'round', join: 'round' };
}

/** Strokes each glyph. The strokes overlap, so they are opaque and are faded as a group. */
function haloShapes(
  glyphs: readonly PlacedGlyph[],
  halo: StrokePaint,
  context: PageContext,
): PageElement[] {
  const color = withAlpha(halo.color, 1);
  const strokes = glyphs.flatMap((glyph) => {
    // The width is in the glyph's own units. Rounding it lets more glyphs share a symbol.
    const width = Number((halo.width / glyph.transform.scale).toFixed(2));
    return useGlyphSymbol(glyph, { stroke: { ...halo, color, width } }, context);
  });

  const opacity = halo.color[3];
  return opacity < 1 ? [{ kind: 'group', elements: strokes, opacity }] : strokes;
}

function glyphShapes(
  glyphs: readonly PlacedGlyph[],
  ink: GlyphInk,
  context: PageContext,
): PageElement[] {
  return glyphs.flatMap((glyph) => {
    const fill = glyphColor(glyph, ink, context);
    return useGlyphSymbol(glyph, { fill }, context);
  });
}

function glyphColor(glyph: PlacedGlyph, ink: GlyphInk, context: PageContext): Rgba {
  return context.resolveColor(glyph.color ?? ink.color, ink.opacity);
}

/** Places a glyph's outline as a symbol, which it shares with each like glyph of the same paint. */
function useGlyphSymbol(
  glyph: PlacedGlyph,
  paint: GlyphPaint,
  { symbols }: PageContext,
): PageElement[] {
  const { face, id } = glyph.source!;
  const key = `${symbols.objectId(face)} ${id} ${JSON.stringify(paint)}`;
  return symbols.use(key, GLYPH_RADIUS, toMatrix(glyph.transform), () => {
    const outline = face.curvesOf(id);
    return outline.length > 0 ? [{ kind: 'shape', outline, ...paint }] : [];
  });
}
