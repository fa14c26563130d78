import type { Layer } from '../../engine/layer.js';
import { Transform } from '../../geometry/transform.js';
import type { View } from '../../geometry/view.js';
import type { PlacedSprite } from '../painting/painter.js';
import type { Floater } from './floater-maker.js';

const FADE_MS = 200;
/** Two labels of one name count as the same if they lie in one square of this size. */
const SAME_PLACE_PX = 32;

/** The floaters of each layer, from the bottom up, by the layer's lineage. */
export type FloatersByLayer = ReadonlyMap<object, readonly Floater[]>;

/** A floater that is on screen. */
interface Fader {
  readonly floater: Floater;
  readonly isLeaving: boolean;
  /** When it is, or was, done with fading in or out. */
  readonly endMs: number;
}

/** The labels that float over the tiles. Those that come fade in, and those that go fade out. */
export class FloatingLabels {
  private fadersByLayer = new Map<object, Fader[]>();
  private lastEndMs = 0;

  isFadingAt(nowMs: number): boolean {
    return nowMs < this.lastEndMs;
  }

  clear(): void {
    this.fadersByLayer.clear();
    this.lastEndMs = 0;
  }

  /** Replaces all the labels. Without `fades`, the change shows at once. */
  show(floaters: FloatersByLayer, view: View, { fades }: { fades: boolean }): void {
    const nowMs = performance.now();
    const isFirst = this.fadersByLayer.size === 0;
    const next = new Map<object, Fader[]>();
    for (const lineage of new Set([...this.fadersByLayer.keys(), ...floaters.keys()])) {
      const wanted = floaters.get(lineage) ?? [];
      const faders =
        fades && !isFirst
          ? fadeTo(this.fadersByLayer.get(lineage) ?? [], wanted, view, nowMs)
          : wanted.map((floater) => ({ floater, isLeaving: false, endMs: 0 }));
      if (faders.length > 0) next.set(lineage, faders);
    }

    this.fadersByLayer = next;
    this.lastEndMs = 0;
    for (const { floater, endMs } of [...next.values()].flat()) {
      if (placeFloater(floater, view)) this.lastEndMs = Math.max(this.lastEndMs, endMs);
    }
  }

  /** Where the labels of some layers go in a frame, from the bottom up. */
  place(layers: readonly Layer[], view: View, nowMs: number): PlacedSprite[] {
    const sprites: PlacedSprite[] = [];
    for (const layer of layers) {
      const faders = layer.visible && this.fadersByLayer.get(layer.lineage);
      if (!faders) continue;

      const layerOpacity = Math.min(1, layer.groupAt(view.zoom).opacity ?? 1);
      for (const fader of faders) {
        const opacity = layerOpacity * opacityOf(fader, nowMs);
        const toScreen = opacity > 0 && placeFloater(fader.floater, view);
        if (toScreen) sprites.push({ bitmap: fader.floater.sprite.bitmap, toScreen, opacity });
      }
    }
    return sprites;
  }
}

/** A label that is both old and new takes over its opacity, wherever it has moved to. */
function fadeTo(
  old: readonly Fader[],
  wanted: readonly Floater[],
  view: View,
  nowMs: number,
): Fader[] {
  const visible = old.filter((fader) => !fader.isLeaving || nowMs < fader.endMs);
  const unmatched = new Map<string, Fader[]>();
  for (const fader of visible) {
    const key = keyOf(fader.floater, view);
    const namesakes = unmatched.get(key) ?? [];
    namesakes.push(fader);
    unmatched.set(key, namesakes);
  }

  const staying = wanted.map((floater) => {
    const match = unmatched.get(keyOf(floater, view))?.shift();
    const opacity = match ? opacityOf(match, nowMs) : 0;
    return { floater, isLeaving: false, endMs: nowMs + (1 - opacity) * FADE_MS };
  });
  const leaving = [...unmatched.values()].flat().map((fader) => ({
    floater: fader.floater,
    isLeaving: true,
    endMs: nowMs + opacityOf(fader, nowMs) * FADE_MS,
  }));
  return leaving.concat(staying);
}

function keyOf({ name, id, anchor }: Floater, { transform }: View): string {
  if (id !== undefined) return `${id} ${name}`;

  const squaresPerUnit = transform.scale / SAME_PLACE_PX;
  const column = Math.round(anchor.x * squaresPerUnit);
  const row = Math.round(anchor.y * squaresPerUnit);
  return `${column} ${row} ${name}`;
}

function opacityOf({ isLeaving, endMs }: Fader, nowMs: number): number {
  const shareLeft = Math.min(1, Math.max(0, endMs - nowMs) / FADE_MS);
  return isLeaving ? shareLeft : 1 - shareLeft;
}

/**
 * From a floater's sprite to the screen's device pixels, or `undefined` if it is out of view.
 * Unless it is turned, it lies on whole pixels, so that it stays sharp.
 */
function placeFloater({ sprite, anchor, bearing }: Floater, view: View): Transform | undefined {
  const { bitmap, offset } = sprite;
  const { pixelRatio } = view;
  const inView = view.transform.apply(anchor.x, anchor.y);
  const x = inView.x * pixelRatio;
  const y = inView.y * pixelRatio;

  const reachPx = Math.abs(offset.x) + Math.abs(offset.y) + bitmap.width + bitmap.height;
  const isNearX = x > -reachPx && x < view.width * pixelRatio + reachPx;
  const isNearY = y > -reachPx && y < view.height * pixelRatio + reachPx;
  if (!isNearX || !isNearY) return undefined;

  const degrees = bearing === undefined ? 0 : (bearing - view.bearing) % 360;
  if (degrees === 0) {
    return Transform.translation(Math.round(x + offset.x), Math.round(y + offset.y));
  }
  return Transform.placing({ x, y }, degrees).after(Transform.translation(offset.x, offset.y));
}
