// A mesh is a list of records and a list of indexes. The vertex shader reads the records from a texture, 16 bytes a texel,
// and an index is a record's address and a corner. So a segment or a dot is stored once, not once for each of its corners.

import type { Bitmap } from '../../../features/bitmap.js';
import type { Pixel } from '../../geometry/pixel.js';
import type { Transform } from '../../geometry/transform.js';

export const TEXELS_PER_ROW = 1024;
/** A longer mesh is split, so that no one upload holds up the page. */
const MAX_TEXELS = 1 << 16;

/** What a record is. A mesh's kinds are or-ed together, to pick a shader with no more in it than they need. */
export const KIND = { vertex: 1, segment: 2, dot: 4, image: 8 } as const;
/** How a vertex follows a zoom or a turn: with the map, or at a fixed size about an anchor, upright or turning. */
const HOLD = { upright: 1, turning: 2 } as const;

export interface Anchor extends Pixel {
  readonly hold: keyof typeof HOLD;
}

export interface Pen {
  readonly width: number;
  readonly blur: number;
  readonly gap: number;
  readonly color: number;
  readonly cap: number;
  readonly join: number;
  readonly miterLimit: number;
  readonly anchor?: Anchor;
}

export interface MeshData {
  readonly texels: Uint32Array;
  readonly indexes: Uint32Array;
  readonly kinds: number;
  /** Whether it has a translucent stroke, which the depth buffer must keep from blending twice. */
  readonly needsDepth: boolean;
  readonly image?: MeshImage;
  /** If it is cut to a source's tile, what takes the unit square to that tile. */
  readonly fromTile?: Transform;
}

export interface MeshImage {
  readonly bitmap: Bitmap;
  readonly isNearest: boolean;
}

/** Gathers one mesh. Lengths are device pixels from the tile's corner. */
export class Records {
  needsDepth = false;
  image: MeshImage | undefined;
  private words = new Uint32Array(4 * (MAX_TEXELS + TEXELS_PER_ROW));
  private floats = new Float32Array(this.words.buffer);
  private indexes = new Uint32Array(4 * MAX_TEXELS);
  private texelCount = 0;
  private indexCount = 0;
  private kinds = 0;
  private order = 0;

  get isFull(): boolean {
    return this.texelCount >= MAX_TEXELS;
  }

  /** Starts a shape that lies over all before it. */
  nextShape(): void {
    this.order++;
  }

  /** Gives the vertex's index. */
  vertex(x: number, y: number, color: number, anchor?: Anchor): number {
    const at = this.start(KIND.vertex, anchor ? 2 : 1, x, y, color, anchor, 0);
    if (anchor) this.putPair(at + 4, anchor.x, anchor.y);
    return at;
  }

  /** A vertex of an image. (u, v, w) is its place in the image, in homogeneous coordinates. */
  imageVertex(
    x: number,
    y: number,
    color: number,
    anchor: Anchor | undefined,
    [u, v, w]: readonly number[],
  ): number {
    const at = this.start(KIND.image, 3, x, y, color, anchor, 0);
    if (anchor) this.putPair(at + 4, anchor.x, anchor.y);
    this.putPair(at + 8, u, v);
    this.floats[at + 10] = w;
    return at;
  }

  /** The segment from the vertex at index `from` of `pairs`. `before` and `after` are the vertices beyond it, and `ends` is how it ends. */
  segment(
    pairs: readonly number[],
    before: number,
    from: number,
    after: number,
    ends: number,
    { width, blur, gap, color, anchor }: Pen,
  ): void {
    const at = this.start(KIND.segment, 4, pairs[from], pairs[from + 1], color, anchor, ends);
    if (anchor) this.putPair(at + 4, anchor.x, anchor.y);
    this.putPair(at + 6, pairs[from + 2], pairs[from + 3]);
    this.putPair(at + 8, pairs[before], pairs[before + 1]);
    this.putPair(at + 10, pairs[after], pairs[after + 1]);
    this.putPair(at + 12, width, blur);
    this.floats[at + 14] = gap;
    this.quad(at);
  }

  dot(
    x: number,
    y: number,
    radius: number,
    color: number,
    ringWidth: number,
    ringColor: number,
    blur: number,
  ): void {
    const at = this.start(KIND.dot, 2, x, y, color, undefined, 0);
    this.putPair(at + 4, radius, ringWidth);
    this.words[at + 6] = ringColor;
    this.floats[at + 7] = blur;
    this.quad(at);
  }

  triangle(first: number, second: number, third: number): void {
    if (this.indexCount + 3 > this.indexes.length) this.indexes = grown(this.indexes);
    this.indexes[this.indexCount++] = first;
    this.indexes[this.indexCount++] = second;
    this.indexes[this.indexCount++] = third;
  }

  /** Takes the mesh so far, if it has anything, and starts another. */
  take(): MeshData | undefined {
    const { kinds, needsDepth, image } = this;
    const wordCount = 4 * TEXELS_PER_ROW * Math.ceil(this.texelCount / TEXELS_PER_ROW);
    const mesh =
      this.indexCount > 0
        ? {
            texels: this.words.slice(0, wordCount),
            indexes: this.indexes.slice(0, this.indexCount),
            kinds,
            needsDepth,
            image,
          }
        : undefined;
    this.texelCount = this.indexCount = this.kinds = this.order = 0;
    this.needsDepth = false;
    this.image = undefined;
    return mesh;
  }

  private quad(at: number): void {
    this.triangle(at, at + 1, at + 2);
    this.triangle(at + 2, at + 1, at + 3);
  }

  /** Writes a record's first texel, and gives the index of its first word, which is also the index of its first corner. */
  private start(
    kind: number,
    texels: number,
    x: number,
    y: number,
    color: number,
    anchor: Anchor | undefined,
    ends: number,
  ): number {
    const at = 4 * this.texelCount;
    this.texelCount += texels;
    if (4 * this.texelCount > this.words.length)
      this.floats = new Float32Array((this.words = grown(this.words)).buffer);
    this.kinds |= kind;
    this.putPair(at, x, y);
    this.words[at + 2] = color;
    this.words[at + 3] =
      kind | ((anchor ? HOLD[anchor.hold] : 0) << 4) | (ends << 6) | (this.order << 12);
    return at;
  }

  private putPair(at: number, x: number, y: number): void {
    this.floats[at] = x;
    this.floats[at + 1] = y;
  }
}

function grown(array: Uint32Array): Uint32Array<ArrayBuffer> {
  const larger = new Uint32Array(2 * array.length);
  larger.set(array);
  return larger;
}
