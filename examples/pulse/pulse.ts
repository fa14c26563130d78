import { type Frame, PointFeature, Renderer, standardRenderers, type Style } from 'burin';

/** A place that draws the eye, such as an earthquake. Its rings spread `spread` pixels, or 30. */
export class PulseFeature extends PointFeature<{ spread?: number }> {
  static override readonly kind = 'pulse';
}

const PERIOD_MS = 2000;

export class PulseRenderer extends Renderer<PulseFeature> {
  render(pulse: PulseFeature, style: Style, { surface, view, timeMs }: Frame): void {
    const center = view.project(pulse.position);
    const color = style.dot?.color ?? 'crimson';

    // Two rings follow each other, half a period apart. Each fades as it grows.
    for (const headStart of [0, 0.5]) {
      const age = (timeMs / PERIOD_MS + headStart) % 1;
      const radius = 5 + age * (pulse.properties.spread ?? 30);
      const stroke = { color, width: 1.5, opacity: 1 - age };
      surface.dot(center, this.sizing.scaleDot({ radius, color, opacity: (1 - age) / 3, stroke }));
    }
    surface.dot(center, this.sizing.scaleDot({ radius: 5, color, stroke: { color: 'white' } }));
  }
}

export default standardRenderers.with(PulseFeature, PulseRenderer);
