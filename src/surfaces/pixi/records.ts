// The format of a mesh, which `MeshBuilder` writes and the mesh shader reads.
//
// A mesh has no vertex attributes. It is a list of records, which the vertex shader reads from a
// texture, and a list of indexes. So a line's segment or a dot is stored once, and not once for
// each corner of the quad that it is drawn on.
//
// A record is one to four texels, and a texel is four 32-bit words. Each vertex in the list of
// indexes is given as the index of its record's first word, plus a corner from 0 to 3.
//
// A gradient or hatching has a "shading record" of any length, which its vertices point to. The
// first texel holds one of the `SHADING_CODES`, the number of stops, and a hatching's line share.
// Then comes a texel for each stop, with its value and its colour.

import type { Bitmap } from '../../../features/bitmap.js';
import type { Pixel } from '../../geometry/pixel.js';
import type { Transform } from '../../geometry/transform.js';

export const WORDS_PER_TEXEL = 4;
/** The width of the texture that holds the records. */
export const TEXELS_PER_ROW = 1024;

/** What a record describes. Each kind is a bit, so that a mesh can say which kinds it has. */
export const KIND = { vertex: 1, segment: 2, dot: 4, image: 8, shaded: 16 } as const;

/**
 * Where each field is in a record, in words. All are floats, but for the flags, and the colours,
 * which are four premultiplied bytes. Lengths are device pixels from the tile's top left corner.
 */
export const FIELD = {
  // Every record starts with these.
  position: 0,
  color: 2,
  flags: 3,
  // An anchored vertex, segment or image vertex has this.
  anchor: 4,
  // A segment runs from `position` to `segmentEnd`. The vertices on either side shape its joins.
  segmentEnd: 6,
  previousVertex: 8,
  nextVertex: 10,
  strokeWidth: 12,
  strokeBlur: 13,
  strokeGap: 14,
  // A dot is centred on `position`.
  dotRadius: 4,
  ringWidth: 5,
  ringColor: 6,
  dotBlur: 7,
  // An image vertex has its place in the image, in homogeneous coordinates.
  imageU: 8,
  imageV: 9,
  imageW: 10,
  // A shaded vertex has its place in the shading, and the index of that record's first texel.
  shadingU: 8,
  shadingV: 9,
  shadingAddress: 10,
} as const;

/** How long each sort of record is, in texels. */
export const RECORD_TEXELS = {
  vertex: 1,
  anchoredVertex: 2,
  dot: 2,
  image: 3,
  shaded: 3,
  segment: 4,
} as const;

/** The lowest bit of each part of a record's flags. Below these is the record's `KIND`. */
export const FLAG_SHIFT = {
  /** An `ANCHORING`, in 2 bits. */
  anchoring: 5,
  /** The end style of a segment's start, in 3 bits. */
  startStyle: 7,
  /** The end style of a segment's end, in 3 bits. */
  endStyle: 10,
  /** Which of the mesh's shapes the record belongs to, counting in painting order. */
  shapeNumber: 13,
} as const;

/** How a record follows a zoom or a rotation of the map. */
export const ANCHORING = {
  /** It grows and turns with the map. */
  none: 0,
  /** It keeps its size around its anchor, and stays upright. */
  upright: 1,
  /** It keeps its size around its anchor, and turns with the map. */
  turning: 2,
} as const;

/** The length in words of the record of a vertex or a segment that starts at an index. */
export function recordLengthAt(words: Uint32Array, record: number): number {
  const flags = words[record + FIELD.flags];
  if (flags & KIND.segment) return WORDS_PER_TEXEL * RECORD_TEXELS.segment;

  const isAnchored = ((flags >> FLAG_SHIFT.anchoring) & 3) !== ANCHORING.none;
  return WORDS_PER_TEXEL * (isAnchored ? RECORD_TEXELS.anchoredVertex : RECORD_TEXELS.vertex);
}

/** The values of `capCode`. */
export const CAP = { round: 0, butt: 1, square: 2 } as const;
/** The values of `joinCode`. */
export const JOIN = { round: 0, miter: 1, bevel: 2 } as const;
/** A segment's end style is a `CAP` where the line ends, and otherwise this plus a `JOIN`. */
export const JOINED = 4;

/** The point at which something that keeps its size in a zoom is fixed to the map. */
export interface Anchor extends Pixel {
  readonly anchoring: 'upright' | 'turning';
}

/** A mesh that is ready to go to the GPU. */
export interface MeshData {
  /** The records, padded to whole rows of the texture. */
  readonly texels: Uint32Array;
  /** Three for each triangle, or two for each edge. */
  readonly indexes: Uint32Array;
  /** Whether its indexes are of the edges of hairlines, and not of triangles. */
  readonly isHairlines: boolean;
  /** The `KIND` bits of all its records. They pick a shader with no more in it than is needed. */
  readonly kinds: number;
  /** Whether it has a translucent stroke, which the depth buffer must keep from blending twice. */
  readonly needsDepth: boolean;
  /** Whether it has a triangle with an edge that only multisampling can smooth. */
  readonly needsMultisampling: boolean;
  /** What its image vertices show. A mesh has at most one image. */
  readonly image?: MeshImage;
  /** If the mesh is clipped to a source's tile, this maps the unit square to that tile. */
  readonly tileClip?: Transform;
}

/** An image, and how it is sampled. */
export interface MeshImage {
  readonly bitmap: Bitmap;
  /** Whether its pixels are shown as sharp squares, rather than interpolated. */
  readonly isNearest: boolean;
}
