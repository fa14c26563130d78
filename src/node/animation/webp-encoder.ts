// sharp can write an animated WebP only from all of its frames at once, uncompressed. So each frame
// is encoded as a still WebP, and its chunks are moved into the container that RFC 9649 describes.

import { encodeWebp } from '../lossy-encoders.js';
import type { AnimationEncoder, AnimationFormat, Patch } from './animation-encoder.js';

/** "RIFF", the file's size and "WEBP". */
const FILE_HEADER_BYTES = 12;
const CHUNK_TYPE_BYTES = 4;
/** A chunk's type and its size. */
const CHUNK_HEADER_BYTES = 8;
/** The chunks of a still that hold its alpha and its colours. */
const PIXEL_CHUNK_TYPES = ['ALPH', 'VP8 ', 'VP8L'];

const FILE_HAS_ANIMATION = 0x02;
const FILE_HAS_ALPHA = 0x10;
/** A frame's pixels replace those under it, and stay on the canvas for the next frame. */
const FRAME_IS_NOT_BLENDED = 0x02;
const TRANSPARENT_BACKGROUND = 0;
const LOOP_FOR_EVER = 0;

/** Writes an animated WebP. */
export class WebpEncoder implements AnimationEncoder {
  /** The codec's blocks are this wide. Patches that line up with them blend in best. */
  readonly gridPx = 16;
  private readonly frames: Uint8Array[] = [];

  /** `quality` is a whole number from 1 to 100. */
  constructor(
    private readonly format: AnimationFormat,
    private readonly quality: number,
  ) {}

  async add({ left, top, picture }: Patch): Promise<void> {
    const still = await encodeWebp(picture, this.quality);
    const index = this.frames.length;
    const frame = chunk('ANMF', [
      // An offset is stored halved, and a size less one.
      littleEndian(left / 2, 3),
      littleEndian(top / 2, 3),
      littleEndian(picture.width - 1, 3),
      littleEndian(picture.height - 1, 3),
      littleEndian(this.startMsOf(index + 1) - this.startMsOf(index), 3),
      Uint8Array.of(FRAME_IS_NOT_BLENDED),
      ...pixelChunksOf(still),
    ]);
    this.frames.push(Buffer.concat(frame));
  }

  finish(): Uint8Array {
    const { width, height, isOpaque } = this.format;
    const flags = FILE_HAS_ANIMATION | (isOpaque ? 0 : FILE_HAS_ALPHA);
    const canvas = [
      littleEndian(flags, 4),
      littleEndian(width - 1, 3),
      littleEndian(height - 1, 3),
    ];
    const looping = [littleEndian(TRANSPARENT_BACKGROUND, 4), littleEndian(LOOP_FOR_EVER, 2)];

    const content = [
      Buffer.from('WEBP', 'latin1'),
      ...chunk('VP8X', canvas),
      ...chunk('ANIM', looping),
      ...this.frames,
    ];
    return Buffer.concat(chunk('RIFF', content));
  }

  /** A frame lasts whole milliseconds. Rounding when it starts keeps the errors from adding up. */
  private startMsOf(frameIndex: number): number {
    return Math.round((1000 * frameIndex) / this.format.framesPerSecond);
  }
}

/** The whole chunks of a still WebP that an animation's frame is made of. */
function pixelChunksOf(still: Uint8Array): Uint8Array[] {
  const file = Buffer.from(still.buffer, still.byteOffset, still.length);
  const chunks: Uint8Array[] = [];
  let start = FILE_HEADER_BYTES;
  while (start < file.length) {
    const type = file.toString('latin1', start, start + CHUNK_TYPE_BYTES);
    const dataBytes = file.readUInt32LE(start + CHUNK_TYPE_BYTES);
    const end = start + CHUNK_HEADER_BYTES + dataBytes + (dataBytes % 2);
    if (PIXEL_CHUNK_TYPES.includes(type)) chunks.push(file.subarray(start, end));
    start = end;
  }
  return chunks;
}

/** A chunk in pieces: its type, the size of its data, the data, and padding to an even length. */
function chunk(type: string, data: readonly Uint8Array[]): Uint8Array[] {
  const dataBytes = data.reduce((sum, piece) => sum + piece.length, 0);
  const padding = new Uint8Array(dataBytes % 2);
  return [Buffer.from(type, 'latin1'), littleEndian(dataBytes, 4), ...data, padding];
}

function littleEndian(value: number, byteCount: number): Uint8Array {
  const bytes = Buffer.alloc(byteCount);
  bytes.writeUIntLE(value, 0, byteCount);
  return bytes;
}
