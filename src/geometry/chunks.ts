// A long shape is cut into runs of vertices with a box each, so that drawing it passes over what is out of view.

import { boundsOfPairs } from '../../features/position.js';
import type { Path } from './path.js';
import { type Box, boxesMeet } from './pixel.js';
import { lengthOf, type Polyline } from './polyline.js';
import type { Shape } from './shape.js';

const EDGES_PER_CHUNK = 64;
/** A shape with fewer vertices is quicker to draw whole. */
export const MIN_VERTICES_TO_CULL = 4 * EDGES_PER_CHUNK;

interface Chunk extends Box {
  /** Indexes into the coordinates. The last vertex is also the next chunk's first. */
  readonly start: number;
  readonly end: number;
  /** How far along its part the chunk starts, in the shape's units. */
  readonly distance: number;
}

/** The chunks of each part, and the part's length. */
export type Chunks = readonly { readonly chunks: readonly Chunk[]; readonly length: number }[];

/** The path's rings in pixels. Outside `box` they take short cuts, which change nothing inside it. */
export function ringsIn(path: Path, box: Box): number[][] {
  const { shape, transform } = path;
  const { coordinates, offsets } = shape;
  if (shape.vertexCount < MIN_VERTICES_TO_CULL)
    return offsets
      .slice(1)
      .map((end, part) => transform.applyToPairs(coordinates, offsets[part], end));
  const wanted = transform.inverse().applyToBox(box);
  return chunksOf(shape).map(({ chunks }, part) => {
    const ring: number[] = [];
    for (const chunk of chunks)
      transform.applyToPairs(
        coordinates,
        chunk.start,
        boxesMeet(chunk, wanted) ? chunk.end - 2 : chunk.start + 2,
        ring,
      );
    return chunks.length === 0
      ? ring
      : transform.applyToPairs(coordinates, offsets[part + 1] - 2, offsets[part + 1], ring);
  });
}

/** The stretches of the path's outline that may show in `box`, in pixels. With no box, all of it. */
export function linesIn(path: Path, box?: Box): Polyline[] {
  const { transform } = path;
  const shape = path.shape.outline;
  const { coordinates, offsets, isClosed } = shape;
  const [from, to] = shape.tile?.span ?? [0, 1];
  if (!box || shape.vertexCount < MIN_VERTICES_TO_CULL || to - from < 1) {
    return offsets.slice(1).map((end, part) => {
      const pairs = transform.applyToPairs(coordinates, offsets[part], end);
      const wholeLength = lengthOf(pairs) / (to - from || 1);
      return { pairs, isClosed, distance: from * wholeLength, wholeLength };
    });
  }
  const wanted = transform.inverse().applyToBox(box);
  const { scale } = transform;
  const lines: Polyline[] = [];
  for (const { chunks, length } of chunksOf(shape)) {
    for (let first = 0; first < chunks.length; first++) {
      if (!boxesMeet(chunks[first], wanted)) continue;
      let last = first;
      while (last + 1 < chunks.length && boxesMeet(chunks[last + 1], wanted)) last++;
      const isWhole = first === 0 && last === chunks.length - 1;
      const pairs = transform.applyToPairs(coordinates, chunks[first].start, chunks[last].end);
      // A ring that is broken elsewhere runs on into its first chunk, to keep the join at its first vertex.
      if (isClosed && !isWhole && last === chunks.length - 1)
        transform.applyToPairs(coordinates, chunks[0].start + 2, chunks[0].end, pairs);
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

/** Whether picking out the parts of a path that are in `box` would cost more than it saves. */
export function isQuickerWhole(path: Path, box: Box): boolean {
  const { shape, transform } = path;
  if (shape.vertexCount < MIN_VERTICES_TO_CULL) return true;
  const { left, top, right, bottom } = transform.applyToBox(shape.box);
  const shownAcross =
    (Math.min(right, box.right) - Math.max(left, box.left) + 1) / (right - left + 1);
  const shownDown =
    (Math.min(bottom, box.bottom) - Math.max(top, box.top) + 1) / (bottom - top + 1);
  return shownAcross > 0 && shownAcross * shownDown > 0.25;
}

function chunksOf(shape: Shape): Chunks {
  const { coordinates, offsets } = shape;
  return (shape.chunks ??= offsets.slice(1).map((partEnd, part) => {
    const chunks: Chunk[] = [];
    let distance = 0;
    for (let start = offsets[part]; start < partEnd - 2; start += 2 * EDGES_PER_CHUNK) {
      const end = Math.min(partEnd, start + 2 * EDGES_PER_CHUNK + 2);
      const [left, top, right, bottom] = boundsOfPairs(coordinates, start, end);
      chunks.push({ left, top, right, bottom, start, end, distance });
      distance += lengthOf(coordinates, start, end);
    }
    return { chunks, length: distance };
  }));
}
