import { type Frame, LineFeature, Path, Renderer, standardRenderers, type Style } from 'burin';

/** A weather front, which moves towards the left of the way that its line runs. */
export class FrontFeature extends LineFeature<{ type: 'cold' | 'warm' | 'occluded' }> {
  static override readonly kind = 'front';
}

const TRIANGLE = Path.fromSVG('M-7 0L0 -10L7 0z');
const HALF_DISC = Path.fromSVG('M-7 0A7 7 0 0 1 7 0z');

const LOOKS = {
  cold: { color: '#1d4ed8', symbols: [TRIANGLE] },
  warm: { color: '#dc2626', symbols: [HALF_DISC] },
  occluded: { color: '#7e22ce', symbols: [TRIANGLE, HALF_DISC] },
};

export class FrontRenderer extends Renderer<FrontFeature> {
  render(front: FrontFeature, _style: Style, { surface, view }: Frame): void {
    const { color, symbols } = LOOKS[front.properties.type];
    const path = view.path(front.geometry);
    surface.stroke(path, this.sizing.scaleStroke({ color, width: 2 }));

    const scale = this.sizing.symbolScale;
    const spacingPx = 30 * scale;
    for (const { x, y, rotation, distancePx } of view.along(path, { spacingPx })) {
      // A tile sees only some of the places, so they are numbered by distance, not by counting.
      const symbol = symbols[Math.floor(distancePx / spacingPx) % symbols.length];
      surface.fill(symbol.at({ x, y }, { rotation, scale }), { color });
    }
  }
}

export default standardRenderers.with(FrontFeature, FrontRenderer);
