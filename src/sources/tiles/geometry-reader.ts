import type { PbfReader } from 'pbf';
import { type Box, boxAroundPairs } from '../../geometry/box.js';
import { readFieldEnd } from './field-end.js';
import { POINT_TYPE } from './tile-geometry.js';

// A command has its id in the low three bits, and its number of vertices in the rest.
const COMMAND_ID_BITS = 3;
const COMMAND_ID_MASK = 0b111;
const MOVE_TO = 1;
const LINE_TO = 2;
const CLOSE_PATH = 7;

// Each byte of a varint holds seven bits of the number. Its top bit is set if more bytes follow.
const VARINT_BITS = 7;
const VARINT_MASK = 0x7f;

const NO_PART = -1;

/** The arrays of coordinates start small, and each new one is this many times as long. */
const SLAB_GROWTH = 4;
const MIN_SLAB_LENGTH = 1024;
const MAX_SLAB_LENGTH = 32_768;

/** Reads the geometries of one layer of a vector tile into a few large arrays ("slabs"). */
export class GeometryReader {
  /** The slab with the x, y pairs of the geometry that was read last, in tile units. */
  coordinates = new Float64Array(0);
  private usedLength = 0;

  constructor(
    private readonly pbf: PbfReader,
    /** The size of the whole layer. All its coordinates would fit in a slab of this length. */
    private readonly layerByteCount: number,
  ) {}

  /** The box around the geometry at a byte offset, or `undefined` for damaged data. */
  measure(start: number): Box | undefined {
    // Read as points, any geometry is one part. Its room is then given back.
    const offsets = this.read(start, POINT_TYPE);
    if (!offsets) return undefined;

    this.usedLength = offsets[0];
    return boxAroundPairs(this.coordinates, offsets[0], offsets[1]);
  }

  /**
   * Appends the geometry at a byte offset to `coordinates`. It returns the index at which each part
   * starts, followed by the index at which the last one ends, or `undefined` for damaged data.
   *
   * A geometry is a list of commands for a pen. MoveTo starts a part, LineTo extends it, and
   * ClosePath repeats its first vertex. A vertex is stored as its distance from the one before.
   */
  read(start: number, type: number): number[] | undefined {
    const { pbf } = this;
    const bytes = pbf.buf;
    pbf.pos = start;
    const end = Math.min(bytes.length, readFieldEnd(pbf));

    // A coordinate takes at least a byte, and the two that close a ring are paid for by the bytes
    // of the ring's commands. So there are no more coordinates than bytes.
    const maxLength = Math.min(end - start, this.layerByteCount);
    this.makeRoom(maxLength);

    const { coordinates } = this;
    const firstIndex = this.usedLength;
    const maxIndex = firstIndex + maxLength;
    let index = firstIndex;
    let partStart = NO_PART;
    // Most geometries have one part. They get their list at the end, with no room to spare in it.
    let offsets: number[] | undefined;
    let x = 0;
    let y = 0;

    while (pbf.pos < end) {
      const command = pbf.readVarint();
      const commandId = command & COMMAND_ID_MASK;
      if (commandId === CLOSE_PATH && partStart !== NO_PART) {
        coordinates[index] = coordinates[partStart];
        coordinates[index + 1] = coordinates[partStart + 1];
        index += 2;
        continue;
      }
      const isMove = commandId === MOVE_TO;
      const isLine = commandId === LINE_TO && partStart !== NO_PART;
      if (!isMove && !isLine) return undefined;

      // This is the decoder's hottest loop, so it reads its varints itself and not through pbf.
      let position = pbf.pos;
      for (let remaining = command >>> COMMAND_ID_BITS; remaining > 0; remaining--) {
        if (position >= end) return undefined;

        // Every move starts a part, except that all the points of a feature make one part.
        if (isMove && partStart === NO_PART) {
          partStart = index;
        } else if (isMove && type !== POINT_TYPE) {
          partStart = index;
          offsets ??= [firstIndex];
          offsets.push(partStart);
        }

        let byte = bytes[position];
        let encodedDx = byte & VARINT_MASK;
        position++;
        for (let shift = VARINT_BITS; byte > VARINT_MASK; shift += VARINT_BITS) {
          byte = bytes[position];
          encodedDx |= (byte & VARINT_MASK) << shift;
          position++;
        }

        byte = bytes[position];
        let encodedDy = byte & VARINT_MASK;
        position++;
        for (let shift = VARINT_BITS; byte > VARINT_MASK; shift += VARINT_BITS) {
          byte = bytes[position];
          encodedDy |= (byte & VARINT_MASK) << shift;
          position++;
        }

        x += decodeZigzag(encodedDx);
        y += decodeZigzag(encodedDy);
        coordinates[index] = x;
        coordinates[index + 1] = y;
        index += 2;
      }
      pbf.pos = position;
    }

    const isDamaged = partStart === NO_PART || index > maxIndex || pbf.pos > end;
    if (isDamaged) return undefined;

    this.usedLength = index;
    if (!offsets) return [firstIndex, index];
    offsets.push(index);
    return offsets;
  }

  private makeRoom(length: number): void {
    if (this.usedLength + length <= this.coordinates.length) return;

    const grownLength = Math.max(MIN_SLAB_LENGTH, SLAB_GROWTH * this.coordinates.length);
    const usualLength = Math.min(grownLength, MAX_SLAB_LENGTH, this.layerByteCount);
    this.coordinates = new Float64Array(Math.max(length, usualLength));
    this.usedLength = 0;
  }
}

/** Zigzag encoding stores 0, -1, 1, -2, 2… as 0, 1, 2, 3, 4…, with the sign in the lowest bit. */
function decodeZigzag(encoded: number): number {
  return (encoded >>> 1) ^ -(encoded & 1);
}
