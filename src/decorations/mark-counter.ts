import type { Path } from '../geometry/path.js';
import type { Pixel } from '../geometry/pixel.js';
import type { Dot, Fill, Stroke } from '../style/style.js';
import { Surface } from '../surfaces/surface.js';

/** This many of a mark are enough to show that it repeats. */
const ENOUGH_REPEATS = 2;

/** A surface that paints nothing, and counts the marks of each kind and colour. */
export class MarkCounter extends Surface {
  private readonly counts = new Map<string, number>();

  /** Whether this drawing has each kind of mark that a fuller one has, and repeats as it does. */
  showsEnoughOf(fuller: MarkCounter): boolean {
    for (const [kind, fullCount] of fuller.counts) {
      const count = this.counts.get(kind) ?? 0;
      if (count < Math.min(fullCount, ENOUGH_REPEATS)) return false;
    }
    return true;
  }

  fill(_path: Path, { color }: Fill): void {
    this.count(`fill ${String(color)}`);
  }

  stroke(_path: Path, { color }: Stroke): void {
    this.count(`stroke ${String(color)}`);
  }

  dot(_center: Pixel, { color }: Dot): void {
    this.count(`dot ${String(color)}`);
  }

  image(): void {
    this.count('image');
  }

  override text(): void {
    this.count('text');
  }

  openGroup(): void {}

  closeGroup(): void {}

  private count(kind: string): void {
    this.counts.set(kind, (this.counts.get(kind) ?? 0) + 1);
  }
}
