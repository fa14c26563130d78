import type { ImageStore } from '../engine/image-store.js';
import type { Swatch } from '../engine/legend.js';
import type { AnyEngine } from '../engine/render-engine.js';
import type { Frame } from '../engine/renderer.js';
import { viewOf } from '../geometry/camera.js';
import { MERCATOR } from '../geometry/mercator.js';
import { Path } from '../geometry/path.js';
import { PLANE } from '../geometry/plane.js';
import type { View } from '../geometry/view.js';
import { StyleError } from '../errors/style-error.js';
import type { Surface } from '../surfaces/surface.js';
import type { Block } from './block.js';
import { InkSurface } from './ink-surface.js';

/** The room that a feature's geometry is fitted to, and the most that its drawing may take. */
const FITTED = { width: 20, height: 14 };
const MAX_SIDE_PX = 80;

/** A feature as its own renderer draws it, in as much room as that takes. */
export async function swatchOf(
  { feature, style }: Swatch,
  engine: AnyEngine,
  images: ImageStore,
): Promise<Block> {
  const { pixelRatio, textScale } = engine.sizing;
  const fitted = viewOf(
    { bounds: feature.bounds() },
    feature.space === 'plane' ? PLANE : MERCATOR,
    { width: FITTED.width * textScale, height: FITTED.height * textScale, pixelRatio },
  );
  const draw = (surface: Surface, view: View): void => {
    const image: Frame['image'] = (source) => {
      const found = images.get(source);
      return found instanceof Error ? undefined : found;
    };
    const frame: Frame = {
      surface,
      view,
      image,
      label: () => {},
      warn: () => {},
      draw: (part, own) => engine.rendererFor(part).render(part, own, frame),
    };
    try {
      frame.draw(feature, { ...style, label: undefined });
    } catch (error) {
      // The map has the same feature, and warns of it.
      if (!(error instanceof StyleError)) throw error;
    }
  };
  draw(new InkSurface(), fitted);
  await images.settled();
  const ink = new InkSurface();
  draw(ink, fitted);
  const { left, top, right, bottom } = ink.box ?? fitted.box();
  const [width, height] = [right - left, bottom - top].map((side) =>
    Math.ceil(Math.min(side + 1, MAX_SIDE_PX * textScale)),
  );
  return {
    width,
    height,
    paint(surface, { x, y }) {
      const view = fitted
        .shifted({ x: x + (width - left - right) / 2, y: y + (height - top - bottom) / 2 })
        .with({ width: x + width, height: y + height });
      surface.group(
        {
          clip: Path.box({ left: x - 1, top: y - 1, right: x + width + 1, bottom: y + height + 1 }),
        },
        () => draw(surface, view),
      );
    },
  };
}
