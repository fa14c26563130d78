import { type Frame, Path, PointFeature, Renderer, standardRenderers, type Style } from 'burin';

/** A pie chart of some `values`. Its area shows their sum. */
export class PieFeature extends PointFeature<{ values: number[] }> {
  static override readonly kind = 'pie';
}

const COLORS = ['#4269d0', '#efb118', '#3ca951', '#ff725c'];

export class PieRenderer extends Renderer<PieFeature> {
  render(pie: PieFeature, style: Style, { surface, view, symbol, label }: Frame): void {
    const center = view.project(pie.position);
    const total = pie.properties.values.reduce((sum, value) => sum + value, 0);
    const radius = 2 * Math.sqrt(total) * this.sizing.symbolScale;
    if (total === 0) return;

    symbol({ room: 'reserve', padding: 0 }, () => {
      let angle = -Math.PI / 2;
      for (const [index, value] of pie.properties.values.entries()) {
        const sweep = (2 * Math.PI * value) / total;
        const slice = Path.draw((pen) => {
          pen.moveTo(0, 0);
          pen.arc(0, 0, radius, angle, angle + sweep);
        });
        surface.fill(slice.at(center), { color: COLORS[index % COLORS.length] });
        angle += sweep;
      }
    });

    if (!style.label) return;
    const below = { x: center.x, y: center.y + radius + 3 };
    label(below, { ...style.label, anchor: 'top', anchors: undefined, offset: [0, 0] });
  }
}

export default standardRenderers.with(PieFeature, PieRenderer);
