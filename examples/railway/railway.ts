import { type Frame, LineFeature, Path, Renderer, standardRenderers, type Style } from 'burin';

/** A stretch of track, from a basemap's vector tiles. */
export class RailwayFeature extends LineFeature<{ class: string }> {
  static override readonly kind = 'railway';
}

const TIE = Path.fromSVG('M0 -3.5V3.5');

export class RailwayRenderer extends Renderer<RailwayFeature> {
  render(railway: RailwayFeature, _style: Style, { surface, view }: Frame): void {
    const isMain = railway.properties.class !== 'minor_rail';
    const stroke = this.sizing.scaleStroke({ color: '#5b3a4a', width: isMain ? 1.25 : 0.75 });
    const scale = this.sizing.symbolScale;

    const track = view.path(railway.geometry);
    surface.stroke(track, stroke);
    for (const place of view.along(track, { spacingPx: (isMain ? 10 : 20) * scale })) {
      surface.stroke(TIE.at(place, { rotation: place.rotation, scale }), stroke);
    }
  }
}

// The first rule is for Mapbox Streets tiles, and the second for OpenMapTiles.
export default standardRenderers
  .with(RailwayFeature, RailwayRenderer)
  .withTileClass(RailwayFeature, {
    sourceLayer: 'road',
    where: { class: ['major_rail', 'minor_rail'] },
  })
  .withTileClass(RailwayFeature, { sourceLayer: 'transportation', where: { class: 'rail' } });
