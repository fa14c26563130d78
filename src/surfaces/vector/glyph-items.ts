import { Transform } from '../../geometry/transform.js';
import type { Rgba } from '../../style/color.js';
import { EM } from '../../style/font.js';
import type { GlyphInk, PlacedGlyph } from '../surface.js';
import type { Drafting } from './drafting.js';
import { type Figure, type Item, matrixOf, type Pen, type Run } from './page.js';
import type { VectorOptions } from './vector-surface.js';

/** In ems. No glyph reaches further from its origin. */
const GLYPH_REACH = 4;
/** Text that is no more than this many times its natural length reads as words. */
const MAX_SPREAD = 1.05;

/** A label's glyphs: its halo, and then runs of text or a stamp for each. */
export function glyphItems(
  glyphs: readonly PlacedGlyph[],
  { color, opacity = 1, halo, isHaloOnly }: GlyphInk,
  way: VectorOptions['text'],
  drafting: Drafting,
): Item[] {
  const stampOf = (
    { source: { face, id }, transform }: PlacedGlyph,
    paint: Pick<Figure, 'fill' | 'pen'>,
  ): Item[] => {
    const make = (): Item[] =>
      [face.curvesOf(id)].flatMap((outline): Item[] =>
        outline.length > 0 ? [{ kind: 'figure', outline, ...paint }] : [],
      );
    return drafting.stamp(
      `${drafting.idOf(face)} ${id} ${JSON.stringify(paint)}`,
      GLYPH_REACH * EM,
      make,
      matrixOf(transform),
    );
  };
  if (halo?.blur) drafting.approximates("a halo's blur", 'a sharp edge');
  const haloPen: Pen | undefined =
    halo && (halo.width ?? 1) > 0
      ? {
          color: drafting.color(halo.color, opacity),
          width: 2 * (halo.width ?? 1),
          cap: 'round',
          join: 'round',
        }
      : undefined;
  const items: Item[] = [];
  if (haloPen && (way !== 'text with halo' || isHaloOnly)) {
    const [red, green, blue, alpha] = haloPen.color;
    const strokes = glyphs.flatMap((glyph) =>
      stampOf(glyph, {
        pen: {
          ...haloPen,
          color: [red, green, blue, 1],
          width: Number((haloPen.width / glyph.transform.scale).toFixed(2)),
        },
      }),
    );
    items.push(
      ...(alpha < 1 ? [{ kind: 'folder' as const, items: strokes, opacity: alpha }] : strokes),
    );
  }
  if (isHaloOnly) return items;
  const inkOf = (glyph: PlacedGlyph): Rgba => drafting.color(glyph.color ?? color, opacity);
  const drawn = (some: readonly PlacedGlyph[]): Item[] =>
    some.flatMap((glyph) => stampOf(glyph, { fill: inkOf(glyph) }));
  if (way === 'outlines') return [...items, ...drawn(glyphs)];
  return [
    ...items,
    ...runsOf(glyphs).flatMap((some) => {
      const run = runOf(some, inkOf(some[0]), way === 'text with halo' ? haloPen : undefined);
      return way === 'text' ? findable(run, () => drawn(some)) : run;
    }),
  ];
}

/** Readers take the gaps in curved or widely spaced text for the ends of words. It is drawn as outlines, over unseen text that is set plainly. */
function findable(run: Run, outlines: () => Item[]): Item[] {
  const { glyphs, isStraight } = run;
  const [{ transform: first }, last] = [glyphs[0], glyphs[glyphs.length - 1]];
  const end = last.transform.apply(last.advance, 0);
  const natural = glyphs.reduce((sum, { advance }) => sum + advance, 0) || 1;
  const along = new Transform(
    (end.x - first.dx) / natural,
    (end.y - first.dy) / natural,
    first.dx,
    first.dy,
  );
  if ((isStraight && along.scale < first.scale * MAX_SPREAD) || along.scale === 0) return [run];
  let pen = 0;
  return [
    ...outlines(),
    {
      ...run,
      fill: undefined,
      glyphs: glyphs.map((glyph) => ({
        ...glyph,
        transform: along.after(new Transform(1, 0, (pen += glyph.advance) - glyph.advance, 0)),
      })),
    },
  ];
}

/** A run ends where the font, size or colour changes, or where the pen goes back for a new line. */
function runsOf(glyphs: readonly PlacedGlyph[]): PlacedGlyph[][] {
  const runs: PlacedGlyph[][] = [];
  glyphs.forEach((glyph, i) => {
    const before = glyphs[i - 1] as PlacedGlyph | undefined;
    const step = before?.transform.inverse().apply(glyph.transform.dx, glyph.transform.dy);
    const isAlike =
      before?.source.face === glyph.source.face &&
      before.color === glyph.color &&
      Math.abs(before.transform.scale - glyph.transform.scale) < 1e-6;
    if (isAlike && Math.abs(step!.y) < 0.75 * EM && Math.abs(step!.x) < 3 * EM)
      runs[runs.length - 1].push(glyph);
    else runs.push([glyph]);
  });
  return runs;
}

function runOf(run: readonly PlacedGlyph[], fill: Run['fill'], halo: Pen | undefined): Run {
  const glyphs = run.map(({ source: { id, text }, index, advance, transform }) => ({
    id,
    text,
    index,
    advance,
    transform,
  }));
  const isStraight = run.every(
    ({ transform: { a, b } }) =>
      Math.abs(a - run[0].transform.a) + Math.abs(b - run[0].transform.b) < 1e-6,
  );
  return {
    kind: 'run',
    face: run[0].source.face,
    glyphs,
    text: glyphs
      .toSorted((a, b) => a.index - b.index)
      .map(({ text }) => text)
      .join(''),
    isStraight,
    fill,
    halo,
  };
}
