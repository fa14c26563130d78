import { type Frame, Path, PointFeature, Renderer, standardRenderers, type Style } from 'burin';

/** A wind of `speed` metres a second that blows towards `heading`, in degrees east of north. */
export class WindFeature extends PointFeature<{ speed: number; heading: number }> {
  static override readonly kind = 'wind';
}

const UPWARD_LINE = Path.line([0.5, -0.5].map((y) => ({ x: 0, y })));

export class WindRenderer extends Renderer<WindFeature> {
  render(wind: WindFeature, style: Style, { surface, view }: Frame): void {
    const rotation = view.rotationOf(wind.position, wind.properties.heading);
    const center = view.project(wind.position);
    const arrow = UPWARD_LINE.at(center, { rotation, scale: this.lengthPx(wind) });
    const color = style.stroke?.color;
    surface.stroke(arrow, this.sizing.scaleStroke({ color, width: 1.5, arrow: 'end' }));
  }

  override reach(wind: WindFeature): number {
    return this.lengthPx(wind) / 2 + 10 * this.sizing.lineScale;
  }

  private lengthPx(wind: WindFeature): number {
    return (12 + 2 * wind.properties.speed) * this.sizing.symbolScale;
  }
}

export default standardRenderers.with(WindFeature, WindRenderer);
