import type { Bitmap } from '../../../features/bitmap.js';
import { ringsIn } from '../../geometry/chunks.js';
import { clipRing } from '../../geometry/clip.js';
import type { Path } from '../../geometry/path.js';
import type { Box } from '../../geometry/pixel.js';
import { sparsest } from '../../geometry/polyline.js';
import type { Transform } from '../../geometry/transform.js';
import { checkedAmount } from '../../style/amount.js';
import { Colors, type Rgba } from '../../style/color.js';
import type { Segment } from '../../style/font.js';
import type { Color } from '../../style/style.js';
import { type Item, type Matrix, matrixOf, segmentsOf, type Stamp, type Tiling } from './page.js';

/** A vertex that is nearer than this many device pixels to a straight edge is dropped. */
const DETAIL_PX = 0.08;
const FADE_STEPS = 8;
/** A blur of no more than this is only the smoothing of an edge. */
const SMOOTHING_PX = 1;

/** What the makers of one page's items share. */
export class Drafting {
  private readonly colors = new Colors();
  private readonly stamps = new Map<string, Stamp>();
  private readonly ids = new Map<object, number>();

  constructor(
    readonly pixelRatio: number,
    private readonly warn: (message: string) => void,
  ) {}

  approximates(what: string, how: string): void {
    this.warn(`in a vector image, ${what} is approximated by ${how}`);
  }

  color(color: Color = 'black', opacity = 1): Rgba {
    const [red, green, blue, alpha] = this.colors.parse(color);
    return [red, green, blue, alpha * Math.min(1, checkedAmount(opacity, 'opacity'))];
  }

  simplified(pairs: readonly number[]): number[] {
    return sparsest(pairs, DETAIL_PX / this.pixelRatio);
  }

  rings(path: Path, box: Box): Segment[] {
    return segmentsOf(
      ringsIn(path, box).map((ring) => this.simplified(clipRing(ring, box))),
      true,
    );
  }

  /** The grid starts at the corner of the world, which may be too far off for a reader's numbers, so it is moved by whole tiles. */
  tiling(bitmap: Bitmap, grid: Transform, opacity: number): Tiling {
    const origin = grid.inverse().apply(0, 0);
    const { x, y } = grid.apply(
      bitmap.width * Math.floor(origin.x / bitmap.width),
      bitmap.height * Math.floor(origin.y / bitmap.height),
    );
    return { bitmap, opacity, matrix: [...matrixOf(grid).slice(0, 4), x, y] as unknown as Matrix };
  }

  /** A use of the stamp that has this key. */
  stamp(key: string, radius: number, make: () => Item[], matrix: Matrix): Item[] {
    const stamp =
      this.stamps.get(key) ??
      this.stamps.set(key, { items: make(), radius: radius + 1, uses: 0 }).get(key)!;
    return stamp.items.length > 0 && ++stamp.uses ? [{ kind: 'stamp', stamp, matrix }] : [];
  }

  /** A number for an object, to put in a key. */
  idOf(object: object): number {
    return this.ids.get(object) ?? this.ids.set(object, this.ids.size).get(object)!;
  }

  /** Coats that add up to an edge which fades inwards: how far in each starts, and its colour. */
  coats([red, green, blue, alpha]: Rgba, blur: number): { inset: number; color: Rgba }[] {
    if (blur > SMOOTHING_PX) this.approximates('a blur', 'steps');
    const count = blur > SMOOTHING_PX ? Math.min(FADE_STEPS, Math.ceil(blur * this.pixelRatio)) : 1;
    return Array.from({ length: count }, (_, i) => ({
      inset: (blur * (i + 0.5)) / count,
      color: [red, green, blue, alpha / (count - i * alpha)],
    }));
  }
}
