// declarations.test.ts compiles this file against the built declarations, and never runs it.
// There has to be an error on each marked line, and on no other.
import {
  ArcFeature,
  type Bounds,
  CircleFeature,
  Feature,
  type Frame,
  Layer,
  LineFeature,
  MarkerFeature,
  parseGeoJSON,
  PointFeature,
  PolygonFeature,
  RenderEngine,
  Renderer,
  Scene,
  Sizing,
  standardRenderers,
} from 'burin';
import { readFeatures, renderImage } from 'burin/node';
import { MapViewer } from 'burin/viewer';

class WindFeature extends PointFeature<{ speed: number; heading: number }> {}

class AlienFeature extends Feature {
  bounds(): Bounds {
    return [0, 0, 0, 0];
  }

  protected shapeToGeoJSON(): never {
    throw new Error();
  }

  readonly planet = 'Mars';
}

const winds = [new WindFeature([0, 0], { speed: 1, heading: 0 })];
const layer = new Layer(winds);
const aliens = new Layer([new AlienFeature()]);
const engine = new RenderEngine(new Sizing({ width: 1, height: 1 }), standardRenderers);
const viewer = await MapViewer.create(document.body);

// Features
// @ts-expect-error the properties are left out
new WindFeature([0, 0]);
// @ts-expect-error one property is left out
new WindFeature([0, 0], { speed: 1 });
// @ts-expect-error a property is misspelt
new WindFeature([0, 0], { speed: 1, heading: 0, gusts: 2 });
// @ts-expect-error the properties are left out
new LineFeature<{ name: string }>([[0, 0]]);
// @ts-expect-error the properties are left out
new PolygonFeature<{ name: string }>([[[0, 0]]]);
// @ts-expect-error the properties are left out
new MarkerFeature<{ name: string }>([0, 0]);
// @ts-expect-error the properties are left out
new ArcFeature<{ name: string }>({ from: [0, 0], to: [1, 1] });
// @ts-expect-error the properties are left out
export const named: PointFeature<{ name: string }> = new PointFeature([0, 0]);
// @ts-expect-error an option is misspelt
new PointFeature([0, 0], {}, { id: 1, spase: 'plane' });
// @ts-expect-error a position is a list
new PointFeature({ lon: 0, lat: 0 });
// @ts-expect-error it is radiusMetres
new CircleFeature({ center: [0, 0], radiusMeters: 1 });

// Styles
// @ts-expect-error it is color
new Layer(winds, { stroke: { colour: 'red', width: 2 } });
// @ts-expect-error it is color
new Layer(winds, () => ({ stroke: { colour: 'red', width: 2 } }));
// @ts-expect-error it is color
new Layer(winds, (wind) => ({ dot: { colour: 'red', radius: wind.properties.speed } }));
// @ts-expect-error it is width
new Layer(winds, () => ({ label: { text: 'A', halo: { color: 'white', size: 2 } } }));
// @ts-expect-error a colour belongs in a part
new Layer(winds, () => ({ color: 'red' }));
// @ts-expect-error it is radius
new Layer(winds, () => ({ dot: { color: 'red', size: 2 } }));
// @ts-expect-error one branch has a misspelt field
new Layer(winds, (_, zoom) =>
  zoom > 5 ? { fill: { color: 'red' } } : { fill: { colour: 'red' } },
);
// @ts-expect-error one branch has a misspelt field
new Layer(winds, (_, zoom) => (zoom > 5 ? { dot: {} } : { fill: { opacity: 1, colour: 'red' } }));
// @ts-expect-error one branch has a misspelt field
new Layer(winds, (_, zoom) => (zoom > 5 ? undefined : { fill: { opacity: 1, colour: 'red' } }));
// @ts-expect-error it is dash
layer.with({ style: () => ({ stroke: { width: 1, dashArray: [1, 2] } }) });
// @ts-expect-error it is dash
viewer.updateLayer(layer, { style: () => ({ stroke: { width: 1, dashArray: [1, 2] } }) });
// @ts-expect-error there is no such cap
new Layer(winds, () => ({ stroke: { cap: 'rounded' } }));
// @ts-expect-error a part is an object
new Layer(winds, () => ({ fill: 'red' }));
// @ts-expect-error a label's text is a string
new Layer(winds, (wind) => ({ label: { text: wind.properties.speed } }));
// @ts-expect-error a property is misspelt
new Layer(winds, (wind) => ({ dot: { radius: wind.properties.sped } }));
// @ts-expect-error a style function cannot wait
new Layer(winds, async () => ({ dot: {} }));

// Layers, scenes and images
// @ts-expect-error the features are in `.features`
new Layer(parseGeoJSON(''));
// @ts-expect-error an await is missing
new Layer(readFeatures('a.csv').features);
// @ts-expect-error a scene holds layers
new Scene(winds);
// @ts-expect-error a layer is not a scene
renderImage(engine, layer);
// @ts-expect-error it is jpeg
renderImage(engine, new Scene([layer]), { format: 'jpg' });

// Renderers
class WindRenderer extends Renderer<WindFeature> {
  // @ts-expect-error the style comes before the frame
  render(_wind: WindFeature, _frame: Frame): void {}
}
// @ts-expect-error a registry takes a class, not an instance
standardRenderers.with(WindFeature, new WindRenderer(engine.sizing));

// The viewer
// @ts-expect-error aliens have no renderer
viewer.addLayer(aliens);
// @ts-expect-error aliens have no renderer
viewer.setScene(new Scene([aliens]));
// @ts-expect-error aliens have no renderer
await MapViewer.create(document.body, { scene: new Scene([layer, aliens]) });
