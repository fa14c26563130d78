// A long shape is split into chunks: runs of edges with a bounding box each. Drawing can then skip
// the chunks that are out of view, without looking at their vertices.

import { boundsOfPairs } from '../../features/bounds.js';
import type { Box } from './box.js';
import { lineLength } from './pairs.js';

const EDGES_PER_CHUNK = 64;
/** A shape with fewer vertices is quicker to draw whole than chunk by chunk. */
export const MIN_VERTICES_TO_CULL = 4 * EDGES_PER_CHUNK;

/** A run of edges, and the box around it. Its last vertex is also the next chunk's first. */
export interface Chunk extends Box {
  /** The chunk is the shape's coordinates from index `start` up to `end`. */
  readonly start: number;
  readonly end: number;
  /** How far along its line or ring the chunk starts, in the shape's units. */
  readonly distance: number;
}

/** One line or ring of a shape. */
export interface ChunkedPart {
  readonly chunks: readonly Chunk[];
  /** The length of the whole line or ring, in the shape's units. */
  readonly length: number;
}

/** Splits each of a shape's parts into chunks. */
export function splitIntoChunks(
  coordinates: Float64Array,
  offsets: readonly number[],
): ChunkedPart[] {
  const parts: ChunkedPart[] = [];
  for (let part = 0; part < offsets.length - 1; part++) {
    parts.push(splitPart(coordinates, offsets[part], offsets[part + 1]));
  }
  return parts;
}

function splitPart(coordinates: Float64Array, partStart: number, partEnd: number): ChunkedPart {
  const chunks: Chunk[] = [];
  let distance = 0;
  for (let start = partStart; start < partEnd - 2; start += 2 * EDGES_PER_CHUNK) {
    const end = Math.min(partEnd, start + 2 * (EDGES_PER_CHUNK + 1));
    const [left, top, right, bottom] = boundsOfPairs(coordinates, start, end);
    chunks.push({ left, top, right, bottom, start, end, distance });
    distance += lineLength(coordinates, start, end);
  }
  return { chunks, length: distance };
}
