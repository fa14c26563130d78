import type { Bitmap } from '../../../features/bitmap.js';
import type { Box } from '../../geometry/box.js';
import type { Heap } from './heap.js';
import { PIXEL_BYTES, type Pointer } from './kernels.js';
import { MAX_PIXELS, MAX_SIDE_PX } from './limits.js';
import { RotatedSpans, SPAN_BYTES } from './rotated-spans.js';
import type { Window } from './windows.js';

// Sizes that the kernels set. kernels/canvas.ts, mask.ts and seams.ts explain them.
const BLOCK_PIXELS = 4;
const BLOCK_BYTES = 16;
const SQUARE_SIDE_PX = 4;
const SQUARE_BYTES = 64;
const SQUARE_LIST_ENTRY_BYTES = 8;
const SEAM_RECORD_BYTES = 64;

/** A fill's sums run this many cells past the last column. */
const SPARE_COLUMNS = 2;
const SPARE_ROWS = 1;
const MAX_SEAM_RECORDS = 1 << 20;

/** A picture that has been read out of a canvas. */
export interface Picture extends Bitmap {
  /** RGBA bytes with straight alpha, row after row. */
  readonly data: Uint8Array;
  /** Whether every pixel's alpha is 255. */
  readonly isOpaque: boolean;
}

/** The memory for one size of picture: its planes of pixels, and the kernels' working memory. */
export class Canvas {
  /** The plane that holds the picture itself. */
  readonly pixels: Pointer;
  private readonly planeBytes: number;
  private readonly seamIndexTable: Pointer;
  private readonly windowSpans: Pointer;
  private readonly rotatedSpans: RotatedSpans;
  /** Planes that groups have used and given back. They are all transparent. */
  private readonly sparePlanes: Pointer[] = [];

  /** The size is in device pixels. */
  constructor(
    readonly width: number,
    readonly height: number,
    readonly heap: Heap,
  ) {
    checkPictureSize(width, height);
    const { kernels } = heap;

    const rowBytes = PIXEL_BYTES * roundUp(width + SPARE_COLUMNS, BLOCK_PIXELS);
    const planeBytes = rowBytes * roundUp(height + SPARE_ROWS, SQUARE_SIDE_PX);
    this.planeBytes = planeBytes;
    this.pixels = heap.allocate(planeBytes);
    this.seamIndexTable = heap.allocate(planeBytes);
    this.windowSpans = heap.allocate(SPAN_BYTES * height);
    this.rotatedSpans = new RotatedSpans(heap, height);

    // A stroke's mask may be a square wider than the picture. One more for each row is ample.
    const squareCount = planeBytes / SQUARE_BYTES + height;
    const scratch = heap.allocate(SQUARE_BYTES * squareCount);
    const marks = heap.allocate(planeBytes / BLOCK_BYTES + height);
    kernels.setCanvas(width, height, rowBytes, scratch, marks);

    const squareList = heap.allocate(SQUARE_LIST_ENTRY_BYTES * squareCount);
    kernels.setSquareList(squareList);

    const blockCount = Math.ceil(width / BLOCK_PIXELS) * height;
    const seamCapacity = Math.min(MAX_SEAM_RECORDS, blockCount);
    const seamRecords = heap.allocate(SEAM_RECORD_BYTES * seamCapacity);
    kernels.setSeams(this.seamIndexTable, seamRecords, seamCapacity);
  }

  /** Lets nothing be drawn outside a window. */
  setWindow(window: Window): void {
    const { left, top, right, bottom, corners } = window;
    const { kernels } = this.heap;
    if (corners) {
      kernels.setWindow(left, top, right, bottom, this.rotatedSpans.get(window, corners));
    } else {
      kernels.setUprightWindow(left, top, right, bottom, this.windowSpans);
    }
  }

  /** Lends a transparent plane, for a group to be drawn on. */
  borrowPlane(): Pointer {
    return this.sparePlanes.pop() ?? this.heap.allocate(this.planeBytes);
  }

  /** Takes back a plane on which nothing was drawn outside `drawnBox`. */
  returnPlane(plane: Pointer, drawnBox: Box): void {
    const { left, top, right, bottom } = drawnBox;
    this.heap.kernels.erase(plane, left, top, right, bottom);
    this.sparePlanes.push(plane);
  }

  /** Reads the picture out. Its bytes are in the canvas's memory, and last until its next use. */
  read(): Picture {
    const { width, height, heap } = this;
    // The seams' table is allowed to hold anything, so its memory is free to write on.
    const output = this.seamIndexTable;
    const isOpaque = heap.kernels.readPixels(output) !== 0;
    const data = heap.bytes.subarray(output, output + PIXEL_BYTES * width * height);
    return { width, height, isOpaque, data };
  }
}

function checkPictureSize(width: number, height: number): void {
  if (Math.max(width, height) > MAX_SIDE_PX || width * height > MAX_PIXELS) {
    throw new RangeError(
      `an image of ${width}×${height} pixels is past the limit of ` +
        `${MAX_SIDE_PX} a side and ${MAX_PIXELS} in all`,
    );
  }
}

/** Rounds a whole number up to a multiple of a power of two. */
function roundUp(value: number, powerOfTwo: number): number {
  return (value + powerOfTwo - 1) & ~(powerOfTwo - 1);
}
