import type { Transform } from '../../geometry/transform.js';
import {
  type Anchor,
  ANCHORING,
  FIELD,
  FLAG_SHIFT,
  KIND,
  type MeshData,
  type MeshImage,
  RECORD_TEXELS,
  TEXELS_PER_ROW,
  WORDS_PER_TEXEL,
} from './records.js';

/** A mesh is ended once it is this long, so that no single upload holds up the page. */
const MAX_TEXELS = 65_536;

/** How a line is stroked. Lengths are device pixels. */
export interface MeshStroke {
  readonly width: number;
  readonly blur: number;
  readonly gap: number;
  /** Four premultiplied bytes. */
  readonly color: number;
  /** A value of `CAP`. */
  readonly cap: number;
  /** A value of `JOIN`. */
  readonly join: number;
  /** The longest miter, in widths. */
  readonly miterLimit: number;
  readonly anchor?: Anchor;
}

/** A gradient or hatching. */
export interface MeshShading {
  /** A value of `SHADING_CODES`. */
  readonly code: number;
  /** From device pixels to the shading's (u, v). */
  readonly toShading: Transform;
  /** A gradient's values and packed colours. */
  readonly stops: readonly (readonly [value: number, color: number])[];
  /** The width of a hatching's lines, as a share of their spacing. */
  readonly lineShare: number;
}

/**
 * Writes one mesh after another, in the format that records.ts describes, and reuses its memory.
 * Lengths are device pixels from the tile's top left corner, and colours are four premultiplied
 * bytes. The methods run for each vertex, so they take plain numbers and not objects.
 */
export class MeshBuilder {
  /** Is set by whoever adds a translucent stroke. */
  needsDepth = false;
  /** Is set by whoever adds triangles whose edges have to be smoothed. */
  needsMultisampling = false;
  /** Is set by `addEdge`. A mesh has either edges or triangles. */
  private isHairlines = false;
  /** Is set by whoever adds image vertices. */
  image: MeshImage | undefined;

  // These are two views of the same memory. It has a row to spare for the shape that fills a mesh.
  private words = new Uint32Array(WORDS_PER_TEXEL * (MAX_TEXELS + TEXELS_PER_ROW));
  private floats = new Float32Array(this.words.buffer);
  private texelCount = 0;

  private indexes = new Uint32Array(4 * MAX_TEXELS);
  private indexCount = 0;

  private kinds = 0;
  private shapeNumber = 0;
  /** Of the current shape, if it has one. The address is the index of its record's first texel. */
  private shading: { readonly toShading: Transform; readonly address: number } | undefined;

  /** Whether the mesh should be taken before another shape is started. */
  get isFull(): boolean {
    return this.texelCount >= MAX_TEXELS;
  }

  /** The index of the word at which the next record will start. */
  get nextRecord(): number {
    return WORDS_PER_TEXEL * this.texelCount;
  }

  /** Starts a shape that lies over all those before it. */
  startShape(): void {
    this.shapeNumber++;
    this.shading = undefined;
  }

  /** Has the vertices of the current shape painted with a gradient or hatching. */
  shadeShape({ code, toShading, stops, lineShare }: MeshShading): void {
    this.shading = { toShading, address: this.texelCount };
    const header = this.reserve(1 + stops.length);
    this.words[header] = code;
    this.words[header + 1] = stops.length;
    this.floats[header + 2] = lineShare;

    for (const [i, [value, color]] of stops.entries()) {
      const stop = header + WORDS_PER_TEXEL * (1 + i);
      this.floats[stop] = value;
      this.words[stop + 1] = color;
    }
  }

  /** Adds a vertex of a filled shape, and returns its index, for `addTriangle`. */
  addVertex(x: number, y: number, color: number, anchor?: Anchor): number {
    const { shading } = this;
    if (shading) {
      const record = this.addRecord(KIND.shaded, RECORD_TEXELS.shaded, x, y, color, anchor);
      const { x: u, y: v } = shading.toShading.apply(x, y);
      this.writePoint(record + FIELD.shadingU, u, v);
      this.words[record + FIELD.shadingAddress] = shading.address;
      return record;
    }

    const texelCount = anchor ? RECORD_TEXELS.anchoredVertex : RECORD_TEXELS.vertex;
    return this.addRecord(KIND.vertex, texelCount, x, y, color, anchor);
  }

  /**
   * Adds a vertex of an image, and returns its index, for `addTriangle`. (u / w, v / w) is its
   * place in the image, from 0 to 1, and the image is multiplied by `color`.
   */
  addImageVertex(
    x: number,
    y: number,
    color: number,
    anchor: Anchor | undefined,
    u: number,
    v: number,
    w: number,
  ): number {
    const record = this.addRecord(KIND.image, RECORD_TEXELS.image, x, y, color, anchor);
    this.floats[record + FIELD.imageU] = u;
    this.floats[record + FIELD.imageV] = v;
    this.floats[record + FIELD.imageW] = w;
    return record;
  }

  /** Adds a triangle between three vertices. */
  addTriangle(first: number, second: number, third: number): void {
    const { indexCount } = this;
    if (indexCount + 3 > this.indexes.length) this.indexes = doubleCapacity(this.indexes);

    this.indexes[indexCount] = first;
    this.indexes[indexCount + 1] = second;
    this.indexes[indexCount + 2] = third;
    this.indexCount = indexCount + 3;
  }

  /** Adds an edge of a hairline between two vertices. */
  addEdge(from: number, to: number): void {
    const { indexCount } = this;
    if (indexCount + 2 > this.indexes.length) this.indexes = doubleCapacity(this.indexes);

    this.indexes[indexCount] = from;
    this.indexes[indexCount + 1] = to;
    this.indexCount = indexCount + 2;
    this.isHairlines = true;
  }

  /**
   * Adds one segment of a line. `start`, `previous` and `next` are indexes in `pairs`: of the
   * vertex at which the segment starts, of the vertex before the segment, and of the vertex after
   * it. The two styles are end styles (see `JOINED`).
   */
  addSegment(
    pairs: readonly number[],
    previous: number,
    start: number,
    next: number,
    startStyle: number,
    endStyle: number,
    { width, blur, gap, color, anchor }: MeshStroke,
  ): void {
    const x = pairs[start];
    const y = pairs[start + 1];
    const record = this.addRecord(KIND.segment, RECORD_TEXELS.segment, x, y, color, anchor);
    this.words[record + FIELD.flags] |=
      (startStyle << FLAG_SHIFT.startStyle) | (endStyle << FLAG_SHIFT.endStyle);

    this.writePoint(record + FIELD.segmentEnd, pairs[start + 2], pairs[start + 3]);
    this.writePoint(record + FIELD.previousVertex, pairs[previous], pairs[previous + 1]);
    this.writePoint(record + FIELD.nextVertex, pairs[next], pairs[next + 1]);
    this.floats[record + FIELD.strokeWidth] = width;
    this.floats[record + FIELD.strokeBlur] = blur;
    this.floats[record + FIELD.strokeGap] = gap;
    this.addQuad(record);
  }

  /** Adds a disc, with a ring around the outside of it. */
  addDot(
    x: number,
    y: number,
    radius: number,
    color: number,
    ringWidth: number,
    ringColor: number,
    blur: number,
  ): void {
    const record = this.addRecord(KIND.dot, RECORD_TEXELS.dot, x, y, color, undefined);
    this.floats[record + FIELD.dotRadius] = radius;
    this.floats[record + FIELD.ringWidth] = ringWidth;
    this.words[record + FIELD.ringColor] = ringColor;
    this.floats[record + FIELD.dotBlur] = blur;
    this.addQuad(record);
  }

  /** Returns a copy of the mesh so far, or undefined if it has no triangles, and starts another. */
  take(tileClip: Transform | undefined): MeshData | undefined {
    const mesh = this.indexCount > 0 ? this.copyMesh(tileClip) : undefined;
    this.clear();
    return mesh;
  }

  /** Discards the mesh so far. */
  clear(): void {
    this.texelCount = 0;
    this.indexCount = 0;
    this.kinds = 0;
    this.shapeNumber = 0;
    this.isHairlines = false;
    this.needsDepth = false;
    this.needsMultisampling = false;
    this.image = undefined;
  }

  private copyMesh(tileClip: Transform | undefined): MeshData {
    const rowCount = Math.ceil(this.texelCount / TEXELS_PER_ROW);
    return {
      texels: this.words.slice(0, WORDS_PER_TEXEL * TEXELS_PER_ROW * rowCount),
      indexes: this.indexes.slice(0, this.indexCount),
      isHairlines: this.isHairlines,
      kinds: this.kinds,
      needsDepth: this.needsDepth,
      needsMultisampling: this.needsMultisampling,
      image: this.image,
      tileClip,
    };
  }

  /** Adds the two triangles between a record's four corners, which the vertex shader places. */
  private addQuad(record: number): void {
    this.addTriangle(record, record + 1, record + 2);
    this.addTriangle(record + 2, record + 1, record + 3);
  }

  /** Writes the fields that all kinds share, and returns the index of the record's first word. */
  private addRecord(
    kind: number,
    texelCount: number,
    x: number,
    y: number,
    color: number,
    anchor: Anchor | undefined,
  ): number {
    const record = this.reserve(texelCount);
    this.kinds |= kind;

    const anchoring = anchor ? ANCHORING[anchor.anchoring] : ANCHORING.none;
    this.writePoint(record + FIELD.position, x, y);
    this.words[record + FIELD.color] = color;
    this.words[record + FIELD.flags] =
      kind | (anchoring << FLAG_SHIFT.anchoring) | (this.shapeNumber << FLAG_SHIFT.shapeNumber);
    if (anchor) this.writePoint(record + FIELD.anchor, anchor.x, anchor.y);
    return record;
  }

  /** Makes room for a record, and returns the index of its first word. */
  private reserve(texelCount: number): number {
    const record = WORDS_PER_TEXEL * this.texelCount;
    this.texelCount += texelCount;
    if (WORDS_PER_TEXEL * this.texelCount > this.words.length) {
      this.words = doubleCapacity(this.words);
      this.floats = new Float32Array(this.words.buffer);
    }
    return record;
  }

  private writePoint(index: number, x: number, y: number): void {
    this.floats[index] = x;
    this.floats[index + 1] = y;
  }
}

function doubleCapacity(array: Uint32Array): Uint32Array<ArrayBuffer> {
  const larger = new Uint32Array(2 * array.length);
  larger.set(array);
  return larger;
}
