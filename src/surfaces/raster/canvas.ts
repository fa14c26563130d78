import type { Bitmap } from '../../../features/bitmap.js';
import type { Box } from '../../geometry/pixel.js';
import type { Heap } from './heap.js';
import type { Pointer } from './kernels.js';
import { MAX_PIXELS, MAX_SIDE_PX } from './limits.js';
import { spanOf, type Window } from './windows.js';

const MAX_SEAM_NOTES = 1 << 20;

/** A picture that has been read out of a canvas. */
export interface Picture extends Bitmap {
  readonly data: Uint8Array;
  readonly isOpaque: boolean;
}

function checkPictureSize(width: number, height: number): void {
  if (Math.max(width, height) > MAX_SIDE_PX || width * height > MAX_PIXELS) {
    throw new RangeError(
      `an image of ${width}×${height} pixels is past the limit of ${MAX_SIDE_PX} a side and ${MAX_PIXELS} in all`,
    );
  }
}

/** The planes of one size of picture in the kernels' memory. kernels/canvas.ts says what each holds. */
export class Canvas {
  readonly pixels: Pointer;
  private readonly planeBytes: number;
  private readonly seamPointers: Pointer;
  private readonly windowRows: Pointer;
  /** Planes for groups, all transparent. */
  private readonly spare: Pointer[] = [];

  constructor(
    readonly width: number,
    readonly height: number,
    readonly heap: Heap,
  ) {
    checkPictureSize(width, height);
    // A fill's sums run two cells past the last column.
    const rowBytes = 4 * ((width + 5) & ~3);
    const noteCount = Math.min(MAX_SEAM_NOTES, Math.ceil(width / 4) * height);
    this.planeBytes = rowBytes * ((height + 4) & ~3);
    this.pixels = heap.allocate(this.planeBytes);
    this.seamPointers = heap.allocate(this.planeBytes);
    this.windowRows = heap.allocate(8 * height);
    // A stroke's mask may be a square wider than the picture.
    heap.kernels.setCanvas(
      width,
      height,
      rowBytes,
      heap.allocate(this.planeBytes + 64 * height),
      heap.allocate(this.planeBytes / 16 + height),
    );
    heap.kernels.setMask(heap.allocate(this.planeBytes / 8 + 8 * height));
    heap.kernels.setSeams(this.seamPointers, heap.allocate(64 * noteCount), noteCount);
  }

  /** Lets nothing be drawn outside a window. */
  setWindow(window: Window): void {
    const { left, top, right, bottom } = window;
    const { integers, kernels } = this.heap;
    for (let y = top, at = (this.windowRows >> 2) + 2 * top; y < bottom; y++, at += 2) {
      integers[at] = left;
      integers[at + 1] = right;
      if (window.corners) integers.set(spanOf(window, y), at);
    }
    kernels.setWindow(left, top, right, bottom, this.windowRows);
  }

  /** A transparent plane. */
  borrowPlane(): Pointer {
    return this.spare.pop() ?? this.heap.allocate(this.planeBytes);
  }

  /** Takes back a plane on which nothing was drawn outside `box`. */
  returnPlane(plane: Pointer, { left, top, right, bottom }: Box): void {
    this.heap.kernels.erase(plane, left, top, right, bottom);
    this.spare.push(plane);
  }

  /** The pixels with straight alpha. They are in the canvas's own memory, and last only until it is next used. */
  read(): Picture {
    const { width, height, seamPointers } = this;
    // The seam pointers may hold anything, so their plane is free to write on.
    const isOpaque = this.heap.kernels.readPixels(seamPointers) !== 0;
    return {
      width,
      height,
      isOpaque,
      data: this.heap.bytes.subarray(seamPointers, seamPointers + 4 * width * height),
    };
  }
}
