// declarations.test.ts compiles this file against the built declarations, and never runs it.
// There has to be an error on each marked line, and on no other.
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

class WindFeature extends PointFeature<{ speed: number }> {}

class WindRenderer extends Renderer<WindFeature> {
  render(): void {}
}

/** A user's class that extends none of the standard features. */
class AlienFeature extends Feature {
  bounds(): Bounds {
    return [0, 0, 0, 0];
  }

  protected shapeToGeoJSON(): never {
    throw new Error();
  }
}

class CatchAllRenderer extends Renderer {
  render(): void {}
}

const sizing = new Sizing({ width: 1, height: 1 });

// A style function knows the types of its features' properties.
const points = new Layer([new PointFeature([0, 0], { name: 'a' })], (point) => ({
  dot: { radius: point.properties.name.length },
}));
const lines = new Layer([new LineFeature([[0, 0]])]);
const markers = new Layer([new MarkerFeature([0, 0])]);
const winds = new Layer([new WindFeature([0, 0], { speed: 1 })]);
const aliens = new Layer([new AlienFeature()]);
const parsed = new Layer(parseGeoJSON('').features);

// The standard renderers cover the standard features, their subclasses and whatever is parsed.
const standardEngine = new RenderEngine(sizing, standardRenderers);
renderImage(standardEngine, new Scene([points, lines, winds, parsed]));
renderImage(standardEngine, new Scene([]));
// @ts-expect-error a class of the user's has no renderer
renderImage(standardEngine, new Scene([points, aliens]));

// An entry covers its class and that class's subclasses.
const onlyPoints = RendererRegistry.empty.with(PointFeature, PointRenderer);
renderImage(new RenderEngine(sizing, onlyPoints), new Scene([points, markers]));
// @ts-expect-error lines have no renderer
renderImage(new RenderEngine(sizing, onlyPoints), new Scene([points, lines]));
// @ts-expect-error the empty registry covers nothing
renderImage(new RenderEngine(sizing, RendererRegistry.empty), new Scene([points]));

// An exact entry covers its class alone.
const exactlyPoints = RendererRegistry.empty.with(PointFeature, PointRenderer, { match: 'exact' });
renderImage(new RenderEngine(sizing, exactlyPoints), new Scene([points]));
// @ts-expect-error an exact entry does not cover a subclass
renderImage(new RenderEngine(sizing, exactlyPoints), new Scene([markers]));

// A new entry adds to what a registry covers.
const pointsAndLines = onlyPoints.with(LineFeature, LineRenderer);
renderImage(new RenderEngine(sizing, pointsAndLines), new Scene([points, lines]));
const withAliens = standardRenderers.with(AlienFeature, CatchAllRenderer);
renderImage(new RenderEngine(sizing, withAliens), new Scene([aliens, points]));

// An engine that is told what to do about a missing renderer takes every feature.
renderImage(new RenderEngine(sizing, onlyPoints, { onMissing: 'skip' }), new Scene([aliens]));
renderImage(
  new RenderEngine(sizing, onlyPoints, { onMissing: CatchAllRenderer }),
  new Scene([aliens]),
);

// A layer of plain `Feature`s is left to be checked at run time.
const unknownFeatures = new Layer<Feature>([new AlienFeature()]);
renderImage(new RenderEngine(sizing, onlyPoints), new Scene([unknownFeatures]));

// A registry covers whatever is parsed with it.
const withWind = standardRenderers
  .with(WindFeature, WindRenderer)
  .with(MarkerFeature, PointRenderer);
const parsedWithWind = new Layer(parseGeoJSON('', withWind).features);
renderImage(new RenderEngine(sizing, withWind), new Scene([parsedWithWind]));

// Any property of a parsed feature can be read.
export const name: unknown = parseGeoJSON('', standardRenderers).features[0].properties.name;

// An engine with more renderers can stand in for a standard one.
export const engine: RenderEngine<StandardFeature> = new RenderEngine(sizing, withWind);

// A renderer has to be able to draw the class that it is registered for.
// @ts-expect-error a line is not a polygon
standardRenderers.with(LineFeature, PolygonRenderer);
// @ts-expect-error not every point has a speed
standardRenderers.with(PointFeature, WindRenderer);

// A switch is exhaustive only once each class of its input type has a case.
const partialSwitch = featureSwitch<PointFeature | PolygonFeature>().case(
  PointFeature,
  (point) => point.position.length,
);
const fullSwitch = partialSwitch.case(PolygonFeature, (polygon) => polygon.polygons.length);
export const count: number = fullSwitch.exhaustive()(new PointFeature([0, 0]));
// @ts-expect-error polygons have no case
partialSwitch.exhaustive();
// @ts-expect-error it may give undefined
export const maybeCount: number = partialSwitch.orUndefined()(new PointFeature([0, 0]));

const pointSwitch = featureSwitch().case(PointFeature, () => 1);
// @ts-expect-error with no input type, it takes only what its cases cover
pointSwitch.exhaustive()(new LineFeature([[0, 0]]));
