import { Geometry } from '../../../features/geometry.js';
import { RecentMap } from '../../caching/recent-map.js';
import type { Point } from '../../geometry/point.js';
import type { View } from '../../geometry/view.js';
import { listInPaintOrder } from '../../labels/paint-order.js';
import type { PlacedLabel } from '../../labels/placed-label.js';
import { isLineSite } from '../../labels/site.js';
import { sectionsOf } from '../../style/label.js';
import type { Lettering } from '../../surfaces/surface.js';
import { joinSections } from '../../text/shaping.js';
import type { Work } from '../painting/painter.js';
import { type Sprite, SpritePainter } from './label-sprites.js';

/** The sprites that are kept for labels on the move take no more than this. */
const MAX_KEPT_BYTES = 16 * 1024 * 1024;
const PARTS = ['icon', 'halo', 'text'] as const;

/** A part of a label, as it is drawn over the tiles. */
export interface Floater {
  readonly sprite: Sprite;
  /** Where it is fixed to the map, in world units. */
  readonly anchor: Point;
  /** If it turns with the map, the bearing at which the sprite is upright. */
  readonly bearing: number | undefined;
  /** Its part and its text, which the same label has at another zoom too. */
  readonly name: string;
  /** The id of its feature, if that tells the label from others of its name. */
  readonly id: string | number | undefined;
  /** Whether its sprite was drawn for another place, and so may be off by half a pixel. */
  readonly isRough: boolean;
}

/** A part of a label that needs a floater. */
interface Wanted {
  readonly placed: PlacedLabel;
  readonly part: (typeof PARTS)[number];
  readonly lettering: Lettering;
}

export interface FloaterOptions {
  /** The view whose pixels the labels are in. */
  readonly baseView: View;
  /** Whether labels change so fast that those which look alike should share their sprites. */
  readonly isHurried: boolean;
  readonly warn: (message: string) => void;
}

/** Makes the floaters of placed labels, and keeps each for as long as its label. */
export class FloaterMaker {
  private readonly painter = new SpritePainter();
  private readonly floaters = new WeakMap<Lettering, Floater>();
  private readonly spritesByLook = new RecentMap<string, Sprite>(MAX_KEPT_BYTES);
  /** Numbers that stand for fonts and images in the description of a look. */
  private readonly objectNumbers = new WeakMap<object, number>();
  private objectCount = 0;

  /** The floaters of one layer's labels, from the bottom up. */
  *make(labels: readonly PlacedLabel[], options: FloaterOptions): Work<Floater[]> {
    const { baseView, isHurried, warn } = options;
    const unpainted = new Map<Lettering, Wanted & { look: string | undefined }>();
    for (const wanted of this.listWanted(labels, isHurried)) {
      const look = isHurried ? this.describeLook(wanted, baseView) : undefined;
      const sprite = look === undefined ? undefined : this.spritesByLook.get(look);
      if (sprite) this.keep(wanted, sprite, { baseView, isRough: true });
      else unpainted.set(wanted.lettering, { look, ...wanted });
    }

    if (unpainted.size > 0) {
      const sprites = yield* this.painter.paint([...unpainted.keys()], baseView.pixelRatio, warn);
      for (const [lettering, sprite] of sprites) {
        const wanted = unpainted.get(lettering)!;
        this.keep(wanted, sprite, { baseView, isRough: false });
        if (wanted.look) this.spritesByLook.set(wanted.look, sprite, sprite.bitmap.data.length);
      }
    }
    return listInPaintOrder(labels).flatMap((lettering) => this.floaters.get(lettering) ?? []);
  }

  private listWanted(labels: readonly PlacedLabel[], isHurried: boolean): Wanted[] {
    const wanted: Wanted[] = [];
    for (const placed of labels) {
      for (const part of PARTS) {
        const lettering = placed[part];
        if (!lettering) continue;
        const kept = this.floaters.get(lettering);
        if (!kept || (kept.isRough && !isHurried)) wanted.push({ placed, part, lettering });
      }
    }
    return wanted;
  }

  private keep(
    { placed, part, lettering }: Wanted,
    sprite: Sprite,
    { baseView, isRough }: { baseView: View; isRough: boolean },
  ): void {
    const { feature, label, site } = placed;
    const { geometry } = feature as { geometry?: unknown };
    const isFromTile = geometry instanceof Geometry && geometry.tile !== undefined;
    this.floaters.set(lettering, {
      sprite,
      anchor: baseView.transform.inverse().apply(lettering.anchor.x, lettering.anchor.y),
      bearing: lettering.turns ? baseView.bearing : undefined,
      name: `${part} ${joinSections(sectionsOf(label))}`,
      id: isFromTile || isLineSite(site) ? undefined : feature.id,
      isRough,
    });
  }

  /** Text that is the same only for two parts that look the same, if there can be such. */
  private describeLook({ placed, part, lettering }: Wanted, view: View): string | undefined {
    if (placed.isDrawnSymbol || isLineSite(placed.site)) return undefined;

    const { anchor, box, turns } = lettering;
    const sides = [box.left - anchor.x, box.top - anchor.y, box.right - anchor.x];
    const place = sides.map((side) => side.toFixed(2));
    const look = [part, place, turns && view.bearing, view.pixelRatio, placed.label];
    return JSON.stringify(look, (name, value: unknown) =>
      name === 'font' || name === 'image' ? this.numbersFor(value) : value,
    );
  }

  private numbersFor(value: unknown): unknown {
    if (Array.isArray(value)) return value.map((item) => this.numbersFor(item));
    if (typeof value !== 'object' || value === null) return value;

    if (!this.objectNumbers.has(value)) {
      this.objectCount++;
      this.objectNumbers.set(value, this.objectCount);
    }
    return this.objectNumbers.get(value);
  }
}
