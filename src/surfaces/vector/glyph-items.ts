import { EM } from '../../style/font.js';
import type { GlyphInk, PlacedGlyph } from '../surface.js';
import type { Drafting } from './drafting.js';
import { type Figure, type Item, matrixOf, type Pen, type Run } from './page.js';
import type { VectorOptions } from './vector-surface.js';

/** In ems. No glyph reaches further from its origin. */
const GLYPH_REACH = 4;

/** A label's glyphs: its halo, and then runs of text or a stamp for each. */
export function glyphItems(glyphs: readonly PlacedGlyph[], { color, opacity = 1, halo, isHaloOnly }: GlyphInk, way: VectorOptions['text'], drafting: Drafting): Item[] {
  const stampOf = ({ source: { face, id }, transform }: PlacedGlyph, paint: Pick<Figure, 'fill' | 'pen'>): Item[] => {
    const make = (): Item[] => [face.curvesOf(id)].flatMap((outline): Item[] => (outline.length > 0 ? [{ kind: 'figure', outline, ...paint }] : []));
    return drafting.stamp(`${drafting.idOf(face)} ${id} ${JSON.stringify(paint)}`, GLYPH_REACH * EM, make, matrixOf(transform));
  };
  if (halo?.blur) drafting.approximates("a halo's blur", 'a sharp edge');
  const haloPen: Pen | undefined = halo && (halo.width ?? 1) > 0 ? { color: drafting.color(halo.color, opacity), width: 2 * (halo.width ?? 1), cap: 'round', join: 'round' } : undefined;
  const items: Item[] = [];
  if (haloPen && (way !== 'text with halo' || isHaloOnly)) {
    const [red, green, blue, alpha] = haloPen.color;
    const strokes = glyphs.flatMap((glyph) => stampOf(glyph, { pen: { ...haloPen, color: [red, green, blue, 1], width: Number((haloPen.width / glyph.transform.scale).toFixed(2)) } }));
    items.push(...(alpha < 1 ? [{ kind: 'folder' as const, items: strokes, opacity: alpha }] : strokes));
  }
  if (isHaloOnly) return items;
  if (way === 'outlines') return [...items, ...glyphs.flatMap((glyph) => stampOf(glyph, { fill: drafting.color(glyph.color ?? color, opacity) }))];
  return [...items, ...runsOf(glyphs).map((run) => runOf(run, drafting.color(run[0].color ?? color, opacity), way === 'text with halo' ? haloPen : undefined))];
}

/** A run ends where the font, size or colour changes, or where the pen goes back for a new line. */
function runsOf(glyphs: readonly PlacedGlyph[]): PlacedGlyph[][] {
  const runs: PlacedGlyph[][] = [];
  glyphs.forEach((glyph, i) => {
    const before = glyphs[i - 1] as PlacedGlyph | undefined;
    const step = before?.transform.inverse().apply(glyph.transform.dx, glyph.transform.dy);
    const isAlike = before?.source.face === glyph.source.face && before.color === glyph.color && Math.abs(before.transform.scale - glyph.transform.scale) < 1e-6;
    if (isAlike && Math.abs(step!.y) < 0.75 * EM && Math.abs(step!.x) < 3 * EM) runs[runs.length - 1].push(glyph);
    else runs.push([glyph]);
  });
  return runs;
}

function runOf(run: readonly PlacedGlyph[], fill: Run['fill'], halo: Pen | undefined): Run {
  const glyphs = run.map(({ source: { id, text }, index, advance, transform }) => ({ id, text, index, advance, transform }));
  const isStraight = run.every(({ transform: { a, b } }) => Math.abs(a - run[0].transform.a) + Math.abs(b - run[0].transform.b) < 1e-6);
  return { kind: 'run', face: run[0].source.face, glyphs, text: glyphs.toSorted((a, b) => a.index - b.index).map(({ text }) => text).join(''), isStraight, fill, halo };
}
