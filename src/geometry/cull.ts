// Turns a path into pixels for a surface, skipping the chunks of a long shape that are out of view.
// This culls but does not clip: what is returned may still reach far outside the box.

import { type Box, boxesMeet } from './box.js';
import { lineLength } from './pairs.js';
import type { Path } from './path.js';
import type { Polyline } from './polyline.js';
import type { Shape } from './shape.js';
import { type Chunk, MIN_VERTICES_TO_CULL } from './shape-chunks.js';
import type { Transform } from './transform.js';

/** Culling saves too little once more than this share of a shape's box is in view. */
const MAX_VISIBLE_SHARE_TO_CULL = 0.25;
/** The span of a line that has not been cut into pieces by tiles: from its start to its end. */
const WHOLE_SPAN = [0, 1] as const;

/** Whether culling a path to `box` would cost more than it saves. */
export function isFasterUnculled(path: Path, box: Box): boolean {
  const { shape, transform } = path;
  if (shape.lines) return false;
  if (shape.vertexCount < MIN_VERTICES_TO_CULL) return true;

  const { left, top, right, bottom } = transform.applyToBox(shape.box);
  const visibleWidth = Math.min(right, box.right) - Math.max(left, box.left);
  const visibleHeight = Math.min(bottom, box.bottom) - Math.max(top, box.top);
  // A pixel is added to each size, because a level or upright line has a box with no area.
  const shareAcross = (visibleWidth + 1) / (right - left + 1);
  const shareDown = (visibleHeight + 1) / (bottom - top + 1);
  return shareAcross > 0 && shareAcross * shareDown > MAX_VISIBLE_SHARE_TO_CULL;
}

/**
 * A path's rings in pixels, for filling. A chunk that is outside `box` is replaced by one straight
 * edge. That edge stays within the chunk's own box, so the fill inside `box` does not change.
 */
export function visibleRings(path: Path, box: Box): number[][] {
  const { shape, transform } = path;
  if (shape.vertexCount < MIN_VERTICES_TO_CULL) return allRings(shape, transform);

  const boxInShapeUnits = transform.inverse().applyToBox(box);
  return shape.chunkedParts.map(({ chunks }) => cullRing(path, chunks, boxInShapeUnits));
}

function allRings({ coordinates, offsets }: Shape, transform: Transform): number[][] {
  const rings: number[][] = [];
  for (let part = 0; part < offsets.length - 1; part++) {
    rings.push(transform.applyToPairs(coordinates, offsets[part], offsets[part + 1]));
  }
  return rings;
}

function cullRing(path: Path, chunks: readonly Chunk[], boxInShapeUnits: Box): number[] {
  const { transform } = path;
  const { coordinates } = path.shape;
  const ring: number[] = [];
  if (chunks.length === 0) return ring;

  // Each chunk leaves its last vertex to the next chunk, which starts with it.
  for (const chunk of chunks) {
    const end = boxesMeet(chunk, boxInShapeUnits) ? chunk.end - 2 : chunk.start + 2;
    transform.applyToPairs(coordinates, chunk.start, end, ring);
  }
  const ringEnd = chunks[chunks.length - 1].end;
  return transform.applyToPairs(coordinates, ringEnd - 2, ringEnd, ring);
}

/**
 * The stretches of a path's outline that may show in `box`, in pixels, for stroking. With no box,
 * the whole outline is returned.
 */
export function visibleLines(path: Path, box?: Box): Polyline[] {
  const { transform } = path;
  const { outline } = path.shape;
  if (outline.lines) return outline.lines.map((line) => transformLine(line, transform));

  const [spanStart, spanEnd] = outline.tile?.span ?? WHOLE_SPAN;
  const isPieceOfLongerLine = spanEnd - spanStart < 1;

  if (!box || outline.vertexCount < MIN_VERTICES_TO_CULL || isPieceOfLongerLine) {
    return allLines(outline, transform, spanStart, spanEnd);
  }
  return cullLines(outline, transform, box);
}

function transformLine(line: Polyline, transform: Transform): Polyline {
  const { pairs, isClosed, distance, wholeLength } = line;
  const { scale } = transform;
  return {
    pairs: transform.applyToPairs(pairs, 0, pairs.length),
    isClosed,
    distance: distance * scale,
    wholeLength: wholeLength * scale,
  };
}

/** The span gives the fractions of a longer line at which the shape starts and ends. */
function allLines(
  { coordinates, offsets, isClosed }: Shape,
  transform: Transform,
  spanStart: number,
  spanEnd: number,
): Polyline[] {
  const shareOfWhole = spanEnd - spanStart || 1;
  const lines: Polyline[] = [];
  for (let part = 0; part < offsets.length - 1; part++) {
    const pairs = transform.applyToPairs(coordinates, offsets[part], offsets[part + 1]);
    const wholeLength = lineLength(pairs) / shareOfWhole;
    lines.push({ pairs, isClosed, distance: spanStart * wholeLength, wholeLength });
  }
  return lines;
}

/** Makes one polyline of each unbroken run of chunks that meet the box. */
function cullLines(shape: Shape, transform: Transform, box: Box): Polyline[] {
  const { coordinates, isClosed } = shape;
  const { scale } = transform;
  const boxInShapeUnits = transform.inverse().applyToBox(box);
  const lines: Polyline[] = [];

  for (const { chunks, length } of shape.chunkedParts) {
    for (let first = 0; first < chunks.length; first++) {
      if (!boxesMeet(chunks[first], boxInShapeUnits)) continue;

      const last = findLastOfRun(chunks, first, boxInShapeUnits);
      const reachesEnd = last === chunks.length - 1;
      const isWhole = first === 0 && reachesEnd;
      const pairs = transform.applyToPairs(coordinates, chunks[first].start, chunks[last].end);
      if (isClosed && reachesEnd && !isWhole) {
        // The ring runs on into its first chunk, so that its first vertex keeps its line join.
        transform.applyToPairs(coordinates, chunks[0].start + 2, chunks[0].end, pairs);
      }

      lines.push({
        pairs,
        isClosed: isClosed && isWhole,
        distance: chunks[first].distance * scale,
        wholeLength: length * scale,
      });
      first = last;
    }
  }
  return lines;
}

function findLastOfRun(chunks: readonly Chunk[], first: number, box: Box): number {
  let last = first;
  while (last + 1 < chunks.length && boxesMeet(chunks[last + 1], box)) {
    last++;
  }
  return last;
}
