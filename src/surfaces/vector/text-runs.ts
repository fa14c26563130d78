// Groups a label's glyphs into runs, which SVG and PDF can hold as real text.

import type { Pixel } from '../../geometry/pixel.js';
import { Transform } from '../../geometry/transform.js';
import type { Rgba } from '../../style/color.js';
import { EM } from '../../style/font.js';
import type { PlacedGlyph } from '../surface.js';
import type { RunGlyph, StrokePaint, TextRun } from './page.js';

/** Scales and rotations that differ by less than this count as the same. */
const TOLERANCE = 1e-6;
/** A glyph that is this far along the baseline from the one before it starts a new run. */
const MAX_STEP_ALONG = 3 * EM;
/** A glyph that is this far above or below the one before it is on another line. */
const MAX_STEP_ACROSS = 0.75 * EM;
/** A PDF viewer still finds the words in text that is spread to this many times its width. */
const MAX_SEARCHABLE_SPREAD = 1.05;

/** Splits glyphs wherever the font, size or colour changes, a picture comes, or a line starts. */
export function splitIntoRuns(glyphs: readonly PlacedGlyph[]): PlacedGlyph[][] {
  const runs: PlacedGlyph[][] = [];
  for (let i = 0; i < glyphs.length; i++) {
    if (i > 0 && continuesRun(glyphs[i - 1], glyphs[i])) runs[runs.length - 1].push(glyphs[i]);
    else runs.push([glyphs[i]]);
  }
  return runs;
}

function continuesRun(previous: PlacedGlyph, glyph: PlacedGlyph): boolean {
  const hasSameStyle =
    previous.source!.face === glyph.source!.face &&
    previous.color === glyph.color &&
    Math.abs(previous.transform.scale - glyph.transform.scale) < TOLERANCE;
  if (!hasSameStyle || glyph.followsPicture) return false;

  // The step is measured in the previous glyph's coordinates, where x runs along the baseline.
  const step = previous.transform.inverse().apply(glyph.transform.dx, glyph.transform.dy);
  return Math.abs(step.y) < MAX_STEP_ACROSS && Math.abs(step.x) < MAX_STEP_ALONG;
}

/** Makes the page element for one of the runs from `splitIntoRuns`. */
export function makeTextRun(
  placedGlyphs: readonly PlacedGlyph[],
  fill: Rgba,
  halo: StrokePaint | undefined,
): TextRun {
  const first = placedGlyphs[0];
  const glyphs = placedGlyphs.map(toRunGlyph);
  const inReadingOrder = glyphs.toSorted((a, b) => a.index - b.index);
  const text = inReadingOrder.map((glyph) => glyph.text).join('');
  const isStraight = glyphs.every((glyph) => isParallel(glyph.transform, first.transform));
  return { kind: 'text', face: first.source!.face, glyphs, text, isStraight, fill, halo };
}

function toRunGlyph({ source, index, advance, transform }: PlacedGlyph): RunGlyph {
  return { id: source!.id, text: source!.text, index, advance, transform };
}

function isParallel(one: Transform, other: Transform): boolean {
  return Math.abs(one.a - other.a) + Math.abs(one.b - other.b) < TOLERANCE;
}

/** The point on the page where a run's baseline ends. */
export function baselineEnd({ glyphs }: TextRun): Pixel {
  const last = glyphs[glyphs.length - 1];
  return last.transform.apply(last.advance, 0);
}

/** How wide a run would be with no extra space between its letters, at a font size of `EM`. */
export function naturalWidth({ glyphs }: TextRun): number {
  return glyphs.reduce((sum, glyph) => sum + glyph.advance, 0);
}

/**
 * A PDF viewer takes the gaps in curved or widely spaced text for the ends of words, so a search
 * misses it. For such a run, this returns an invisible copy that a search does find: the same
 * glyphs side by side, on a straight line from the run's start to its end. It returns undefined if
 * the run is fine as it is.
 */
export function searchableStandIn(run: TextRun): TextRun | undefined {
  const start = run.glyphs[0].transform;
  const end = baselineEnd(run);
  const width = naturalWidth(run) || 1;
  const baseline = new Transform(
    (end.x - start.dx) / width,
    (end.y - start.dy) / width,
    start.dx,
    start.dy,
  );
  const isSearchable = run.isStraight && baseline.scale < start.scale * MAX_SEARCHABLE_SPREAD;
  if (isSearchable || baseline.scale === 0) return undefined;

  const glyphs: RunGlyph[] = [];
  let glyphEnd = 0;
  for (const glyph of run.glyphs) {
    glyphEnd += glyph.advance;
    const alongBaseline = new Transform(1, 0, glyphEnd - glyph.advance, 0);
    glyphs.push({ ...glyph, transform: baseline.after(alongBaseline) });
  }
  return { ...run, fill: undefined, glyphs };
}
