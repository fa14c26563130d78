import { visibleRings } from '../../geometry/cull.js';
import { clipRing } from '../../geometry/clip.js';
import type { Path } from '../../geometry/path.js';
import type { Box } from '../../geometry/box.js';
import { simplifyDouglasPeucker } from '../../geometry/simplify-line.js';
import { checkAmount } from '../../style/amount.js';
import { Colors, type Rgba } from '../../style/color.js';
import type { Segment } from '../../style/font.js';
import type { Color } from '../../style/style.js';
import { flattenForFill } from '../flatten-path.js';
import { curveOutline } from './curve-outline.js';
import { ringOutline } from './outline.js';
import { SymbolTable } from './symbol-table.js';

/** A vertex is dropped if it is within this many device pixels of the edge that skips it. */
const SIMPLIFY_TOLERANCE_PX = 0.08;

/** What the functions that build one page's elements share: resolution, caches and warnings. */
export class PageContext {
  readonly symbols = new SymbolTable();
  private readonly colors = new Colors();

  constructor(
    /** Device pixels per CSS pixel. It decides how much detail is kept. */
    readonly pixelRatio: number,
    private readonly warn: (message: string) => void,
  ) {}

  /** Warns that SVG and PDF lack an effect, and says what is drawn in its place. */
  warnOfApproximation(effect: string, substitute: string): void {
    this.warn(`in a vector image, ${effect} is approximated by ${substitute}`);
  }

  /** Parses a colour, and multiplies its alpha by an opacity. */
  resolveColor(color: Color = 'black', opacity = 1): Rgba {
    const [red, green, blue, alpha] = this.colors.parse(color);
    const clampedOpacity = Math.min(1, checkAmount(opacity, 'opacity'));
    return [red, green, blue, alpha * clampedOpacity];
  }

  /** Drops the vertices of a line that would make no visible difference. */
  simplify(pairs: readonly number[]): number[] {
    return simplifyDouglasPeucker(pairs, SIMPLIFY_TOLERANCE_PX / this.pixelRatio);
  }

  /** The outline of a path's rings, clipped to a box and simplified unless its curves are kept. */
  polygonOutline(path: Path, box: Box): Segment[] {
    const curves = curveOutline(path, box);
    if (curves) return curves;

    const flatPath = flattenForFill(path, box, this.pixelRatio);
    return visibleRings(flatPath, box).flatMap((ring) => {
      const clipped = clipRing(ring, box);
      return ringOutline(this.simplify(clipped));
    });
  }
}
