import { type Frame, LineFeature, Path, Renderer, standardRenderers, type Style } from 'burin';

/** An `amount` of something that moves from the first position of a line to the last. */
export class FlowFeature extends LineFeature<{ amount: number }> {
  static override readonly kind = 'flow';
}

/** How far an arrow bows to its left, as a share of its length. Opposite flows then stay apart. */
const BOW = 0.15;

export class FlowRenderer extends Renderer<FlowFeature> {
  render(flow: FlowFeature, style: Style, { surface, view }: Frame): void {
    const line = view.path(flow.geometry);
    if (line.lengthPx === 0) return;

    const from = line.pointAt(0);
    const to = line.pointAt(1);
    const controlX = (from.x + to.x) / 2 + 2 * BOW * (to.y - from.y);
    const controlY = (from.y + to.y) / 2 - 2 * BOW * (to.x - from.x);
    const arrow = Path.draw((pen) => {
      pen.moveTo(from.x, from.y);
      pen.quadraticCurveTo(controlX, controlY, to.x, to.y);
    });

    const color = style.stroke?.color;
    const width = Math.sqrt(flow.properties.amount);
    surface.stroke(arrow, this.sizing.scaleStroke({ color, width, cap: 'round', arrow: 'end' }));
  }
}

export default standardRenderers.with(FlowFeature, FlowRenderer);
