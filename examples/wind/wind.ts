import { type Frame, Path, PointFeature, Renderer, standardRenderers, type Style } from 'burin';

/** `speed` is in metres a second. `heading` is where the wind blows to, in degrees clockwise from north. */
export class WindFeature extends PointFeature<{ speed: number; heading: number }> {
  static override readonly kind = 'wind';
}

const NORTHWARDS = Path.line([
  { x: 0, y: 0.5 },
  { x: 0, y: -0.5 },
]);

export class WindRenderer extends Renderer<WindFeature> {
  render(wind: WindFeature, style: Style, { surface, view }: Frame): void {
    const rotation = view.rotationOf(wind.position, wind.properties.heading);
    const arrow = NORTHWARDS.at(view.project(wind.position), {
      rotation,
      scale: this.lengthPx(wind),
    });
    surface.stroke(
      arrow,
      this.sizing.scaleStroke({ color: style.stroke?.color, width: 1.5, arrow: 'end' }),
    );
  }

  override reach(wind: WindFeature): number {
    return this.lengthPx(wind) / 2 + 10 * this.sizing.lineScale;
  }

  private lengthPx(wind: WindFeature): number {
    return (12 + 2 * wind.properties.speed) * this.sizing.symbolScale;
  }
}

export default standardRenderers.with(WindFeature, WindRenderer);
