// This has to compile against the built declarations, with an error on each marked line and on no other.
import {
  Feature,
  featureSwitch,
  Layer,
  LineFeature,
  LineRenderer,
  MarkerFeature,
  parseGeoJSON,
  PointFeature,
  PointRenderer,
  PolygonFeature,
  PolygonRenderer,
  RenderEngine,
  Renderer,
  RendererRegistry,
  Scene,
  Sizing,
  standardRenderers,
  type Bounds,
  type StandardFeature,
} from 'burin';
import { renderImage } from 'burin/node';

class Wind extends PointFeature<{ speed: number }> {}
class WindRenderer extends Renderer<Wind> {
  render(): void {}
}
class Alien extends Feature {
  bounds(): Bounds {
    return [0, 0, 0, 0];
  }
  protected shapeToGeoJSON(): never {
    throw new Error();
  }
}
class AnyRenderer extends Renderer {
  render(): void {}
}

const sizing = new Sizing({ width: 1, height: 1 });
const points = new Layer([new PointFeature([0, 0], { name: 'a' })], (point) => ({
  dot: { radius: point.properties.name.length },
}));
const lines = new Layer([new LineFeature([[0, 0]])]);
const markers = new Layer([new MarkerFeature([0, 0])]);
const aliens = new Layer([new Alien()]);
const onlyPoints = RendererRegistry.empty.with(PointFeature, PointRenderer);
const exactlyPoints = RendererRegistry.empty.with(PointFeature, PointRenderer, { match: 'exact' });

renderImage(
  new RenderEngine(sizing, standardRenderers),
  new Scene([points, lines, new Layer([new Wind([0, 0])]), new Layer(parseGeoJSON('').features)]),
);
renderImage(new RenderEngine(sizing, standardRenderers), new Scene([]));
renderImage(new RenderEngine(sizing, onlyPoints), new Scene([points, markers]));
renderImage(
  new RenderEngine(sizing, onlyPoints.with(LineFeature, LineRenderer)),
  new Scene([points, lines]),
);
renderImage(new RenderEngine(sizing, exactlyPoints), new Scene([points]));
renderImage(
  new RenderEngine(sizing, standardRenderers.with(Alien, AnyRenderer)),
  new Scene([aliens, points]),
);
renderImage(new RenderEngine(sizing, onlyPoints, { onMissing: 'skip' }), new Scene([aliens]));
renderImage(new RenderEngine(sizing, onlyPoints, { onMissing: AnyRenderer }), new Scene([aliens]));
renderImage(new RenderEngine(sizing, onlyPoints), new Scene([new Layer<Feature>([new Alien()])]));
// @ts-expect-error lines have no renderer
renderImage(new RenderEngine(sizing, onlyPoints), new Scene([points, lines]));
// @ts-expect-error an exact entry does not cover a subclass
renderImage(new RenderEngine(sizing, exactlyPoints), new Scene([markers]));
// @ts-expect-error a class of the user's has no renderer
renderImage(new RenderEngine(sizing, standardRenderers), new Scene([points, aliens]));
// @ts-expect-error the empty registry covers nothing
renderImage(new RenderEngine(sizing, RendererRegistry.empty), new Scene([points]));

const withWind = standardRenderers.with(Wind, WindRenderer).with(MarkerFeature, PointRenderer);
renderImage(
  new RenderEngine(sizing, withWind),
  new Scene([new Layer(parseGeoJSON('', withWind).features)]),
);
export const name: unknown = parseGeoJSON('', standardRenderers).features[0].properties.name;
export const engine: RenderEngine<StandardFeature> = new RenderEngine(sizing, withWind);
// @ts-expect-error a line is not a polygon
standardRenderers.with(LineFeature, PolygonRenderer);
// @ts-expect-error not every point has a speed
standardRenderers.with(PointFeature, WindRenderer);

const cases = featureSwitch<PointFeature | PolygonFeature>().case(
  PointFeature,
  (point) => point.position.length,
);
export const count: number = cases
  .case(PolygonFeature, (polygon) => polygon.polygons.length)
  .exhaustive()(new PointFeature([0, 0]));
// @ts-expect-error polygons have no case
cases.exhaustive();
// @ts-expect-error it may give undefined
export const maybe: number = cases.orUndefined()(new PointFeature([0, 0]));
const pointsOnly = featureSwitch().case(PointFeature, () => 1);
// @ts-expect-error with no input type, it takes only what its cases cover
pointsOnly.exhaustive()(new LineFeature([[0, 0]]));
