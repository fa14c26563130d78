import type { MarkerFeature } from '../features/marker-feature.js';
import { type Frame, type ReachContext, Renderer } from '../src/engine/renderer.js';
import type { Icon, Style } from '../src/style/style.js';
import { drawIcon, iconReach } from './icon.js';
import { drawPin, PIN_REACH_PX } from './pin.js';

/** A dot of this radius, which is the default, gives a pin of its natural size. */
const NATURAL_RADIUS_PX = 4;

/**
 * Draws marker features. A marker is its own image if it has one, or else the style's `icon`, or
 * else a pin. A pin takes the colour of `dot` or `fill`, and grows with the dot's radius.
 */
export class MarkerRenderer extends Renderer<MarkerFeature<object>> {
  /** Draws the image or the pin at each position, and proposes the label. */
  render(marker: MarkerFeature<object>, style: Style, frame: Frame): void {
    const icon = chooseIcon(marker, style);
    const pinScale = this.pinScale(style);
    const pinPaint = style.dot ?? style.fill;
    if (style.label) frame.label(marker.geometry, style.label);

    for (const pixel of frame.view.points(marker.geometry)) {
      if (icon) drawIcon(icon, pixel, this.sizing, frame);
      else drawPin(frame.surface, pixel, pinScale, pinPaint);
    }
  }

  /** How many CSS pixels the image or the pin extends from the marker's position. */
  override reach(marker: MarkerFeature<object>, style: Style, context: ReachContext): number {
    const icon = chooseIcon(marker, style);
    if (icon) return iconReach(icon, this.sizing, context);
    return PIN_REACH_PX * this.pinScale(style);
  }

  private pinScale({ dot }: Style): number {
    const radius = dot?.radius ?? NATURAL_RADIUS_PX;
    return (radius / NATURAL_RADIUS_PX) * this.sizing.symbolScale;
  }
}

/** The icon to draw, or undefined for a pin. A marker's own image takes the place of the icon's. */
function chooseIcon(marker: MarkerFeature<object>, { icon }: Style): Icon | undefined {
  if (marker.image) return { ...icon, image: marker.image };
  return icon?.image ? icon : undefined;
}
