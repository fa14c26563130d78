import type { MarkerFeature } from '../features/marker-feature.js';
import { type Frame, type ReachContext, Renderer } from '../src/engine/renderer.js';
import { Path } from '../src/geometry/path.js';
import type { Pixel } from '../src/geometry/pixel.js';
import { DEFAULT_RADIUS_PX, type Icon, type Style } from '../src/style/style.js';
import { drawIcon, iconReach } from './icon.js';

const HEAD_RADIUS_PX = 9;
/** From the tip up to the middle of the head. */
const HEAD_HEIGHT_PX = 19;
const EYE_RADIUS_PX = 3.5;
const DEFAULT_COLOR = '#e0532f';

const PIN = Path.polygon([
  { x: 0, y: 0 },
  ...arc(HEAD_RADIUS_PX, Math.acos(HEAD_RADIUS_PX / HEAD_HEIGHT_PX)),
]);
const EYE = Path.polygon(arc(EYE_RADIUS_PX, 0));

/** Draws the marker's image, or `icon`, or else a pin in the colour of `dot` or `fill`. A dot's radius scales the pin. */
export class MarkerRenderer extends Renderer<MarkerFeature<object>> {
  render(marker: MarkerFeature<object>, style: Style, frame: Frame): void {
    const { surface, view } = frame;
    const icon = iconOf(marker, style);
    const scale = this.pinScale(style);
    if (style.label) frame.label(marker.geometry, style.label);
    const { color = DEFAULT_COLOR, opacity } = style.dot ?? style.fill ?? {};
    for (const pixel of view.points(marker.geometry)) {
      if (icon) {
        drawIcon(icon, pixel, this.sizing, frame);
        continue;
      }
      const pin = PIN.at(pixel, { scale });
      surface.fill(pin, { color, opacity });
      surface.stroke(pin, { color: 'rgb(0 0 0 / 35%)', width: scale, opacity });
      surface.fill(EYE.at(pixel, { scale }), { color: 'white', opacity });
    }
  }

  override reach(marker: MarkerFeature<object>, style: Style, context: ReachContext): number {
    const icon = iconOf(marker, style);
    return icon
      ? iconReach(icon, this.sizing, context)
      : (HEAD_HEIGHT_PX + HEAD_RADIUS_PX + 1) * this.pinScale(style);
  }

  private pinScale({ dot }: Style): number {
    return ((dot?.radius ?? DEFAULT_RADIUS_PX) / DEFAULT_RADIUS_PX) * this.sizing.symbolScale;
  }
}

function iconOf({ image }: MarkerFeature<object>, { icon }: Style): Icon | undefined {
  return image ? { ...icon, image } : icon?.image ? icon : undefined;
}

/** A circle about the middle of the head, less `gap` radians on either side of straight down. */
function arc(radius: number, gap: number): Pixel[] {
  const steps = 48;
  return Array.from({ length: steps + 1 }, (_, i) => {
    const angle = gap + (2 * (Math.PI - gap) * i) / steps;
    return { x: radius * Math.sin(angle), y: radius * Math.cos(angle) - HEAD_HEIGHT_PX };
  });
}
