// An animated PNG is an ordinary PNG of the first frame, with further chunks for the others. A
// program that knows nothing of animation shows that first frame.

import {
  bigEndian32,
  chunk,
  dataChunk,
  endChunk,
  headerChunk,
  resolutionChunk,
  SIGNATURE,
} from '../png/chunks.js';
import { chooseRowFormat } from '../png/png-encoder.js';
import { RowDeflater } from '../png/row-deflater.js';
import type { AnimationEncoder, AnimationFormat, Patch } from './animation-encoder.js';

const LOOP_FOR_EVER = 0;
/** A frame stays on the canvas, for the next one to be drawn over. */
const DISPOSE_NONE = 0;
/** A frame's pixels replace those under it, and are not blended with them. */
const BLEND_SOURCE = 0;
/** A frame's delay in seconds is a fraction of two 16-bit numbers. This is its numerator. */
const DELAY_NUMERATOR = 1000;

/** Writes an animated PNG, with no loss. */
export class ApngEncoder implements AnimationEncoder {
  readonly gridPx = 1;
  private readonly deflater = new RowDeflater();
  /** The chunks of each frame, joined. */
  private readonly frames: Uint8Array[] = [];
  /** The chunks that describe a frame and those that hold its pixels are numbered as one series. */
  private sequenceNumber = 0;

  constructor(
    private readonly format: AnimationFormat,
    private readonly dpi: number,
  ) {}

  add(patch: Patch): void {
    const { picture } = patch;
    this.deflater.start(chooseRowFormat({ ...picture, isOpaque: this.format.isOpaque }));
    this.deflater.add(picture.data);
    const zlibStream = this.deflater.finish();

    const control = this.frameControlChunk(patch);
    const isFirst = this.frames.length === 0;
    const data = isFirst ? dataChunk(zlibStream) : this.numberedChunk('fdAT', zlibStream);
    this.frames.push(Buffer.concat([...control, ...data]));
  }

  finish(): Uint8Array {
    const { width, height, frameCount, isOpaque } = this.format;
    return Buffer.concat([
      Uint8Array.from(SIGNATURE),
      ...headerChunk({ width, bytesPerPixel: isOpaque ? 3 : 4, isFiltered: false }, height),
      ...resolutionChunk(this.dpi),
      ...chunk('acTL', [bigEndian32(frameCount), bigEndian32(LOOP_FOR_EVER)]),
      ...this.frames,
      ...endChunk(),
    ]);
  }

  private frameControlChunk({ left, top, picture }: Patch): Uint8Array[] {
    const delayDenominator = Math.round(DELAY_NUMERATOR * this.format.framesPerSecond);
    return this.numberedChunk('fcTL', [
      bigEndian32(picture.width),
      bigEndian32(picture.height),
      bigEndian32(left),
      bigEndian32(top),
      bigEndian16(DELAY_NUMERATOR),
      bigEndian16(delayDenominator),
      Uint8Array.of(DISPOSE_NONE, BLEND_SOURCE),
    ]);
  }

  private numberedChunk(type: string, data: readonly Uint8Array[]): Uint8Array[] {
    const sequenceNumber = bigEndian32(this.sequenceNumber);
    this.sequenceNumber++;
    return chunk(type, [sequenceNumber, ...data]);
  }
}

function bigEndian16(value: number): Uint8Array {
  return Uint8Array.of(value >>> 8, value);
}
