import type { Pixel } from '../../geometry/pixel.js';
import { type Heap, integerIndex } from './heap.js';
import type { Pointer } from './kernels.js';
import { rotatedRowSpan, type Window } from './windows.js';

/** A row's span is its first column and the column after its last. See kernels/window.ts. */
export const SPAN_BYTES = 8;

const MAX_WINDOWS = 32;

interface KnownWindow {
  readonly window: Window;
  readonly corners: readonly Pixel[];
  readonly spans: Pointer;
}

/** The spans of the latest rotated tiles. Each of a style's layers draws in the same few tiles. */
export class RotatedSpans {
  /** The oldest is first. */
  private readonly known: KnownWindow[] = [];

  constructor(
    private readonly heap: Heap,
    private readonly rowCount: number,
  ) {}

  /** Where the spans of a window's rows are, in the kernels' memory. */
  get(window: Window, corners: readonly Pixel[]): Pointer {
    const same = this.known.find(
      (known) => isSameBox(known.window, window) && areSamePixels(known.corners, corners),
    );
    if (same) return same.spans;

    const evicted = this.known.length === MAX_WINDOWS ? this.known.shift() : undefined;
    const spans = evicted?.spans ?? this.heap.allocate(SPAN_BYTES * this.rowCount);
    const { integers } = this.heap;
    for (let y = window.top; y < window.bottom; y++) {
      const index = integerIndex(spans + y * SPAN_BYTES);
      const { start, end } = rotatedRowSpan(window, corners, y);
      integers[index] = start;
      integers[index + 1] = end;
    }
    this.known.push({ window, corners, spans });
    return spans;
  }
}

function isSameBox(a: Window, b: Window): boolean {
  return a.left === b.left && a.top === b.top && a.right === b.right && a.bottom === b.bottom;
}

function areSamePixels(a: readonly Pixel[], b: readonly Pixel[]): boolean {
  return a.every(({ x, y }, index) => x === b[index].x && y === b[index].y);
}
