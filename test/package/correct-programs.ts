// declarations.test.ts compiles this file against the built declarations, and never runs it. These
// programs are correct, and all of them compiled against the first release.
import {
  type AnyFeature,
  type Bounds,
  Feature,
  type FeatureOptions,
  Layer,
  type LayerStyle,
  LineFeature,
  MarkerFeature,
  parseGeoJSON,
  PointFeature,
  PolygonFeature,
  type Position,
  type Properties,
  Renderer,
  type RendererRegistry,
  Scene,
  simpleStyle,
  standardRenderers,
  type Stroke,
  type Style,
} from 'burin';
import { loadImage, loadStyle } from 'burin/node';
import { MapViewer } from 'burin/viewer';

interface Town {
  name: string;
  population: number;
}

// Properties may be left out where none is required.
new PointFeature([0, 0]);
new PointFeature([0, 0], undefined, { id: 1 });
new PointFeature<{ name?: string }>([0, 0]);
new PointFeature<Record<string, number>>([0, 0]);
new PointFeature<object>([0, 0]);
new MarkerFeature([0, 0], {}, { image: 'pin.png' });
new PolygonFeature([[[0, 0]]], JSON.parse('{}'));
export const bare: PointFeature[] = [[0, 0]].map((position) => new PointFeature(position));
export const pointClass: new (position: Position) => Feature = PointFeature;

// The type of the properties is inferred.
const town = new PointFeature([0, 0], { name: 'Lyon', population: 522_000 });
town.properties.population += 1;
export const typed: PointFeature<{ size: 'big' }> = new PointFeature([0, 0], { size: 'big' });

// Subclasses and functions may be generic in their properties, and pass on what they are given.
export class Origin<P extends object = Properties> extends PointFeature<P> {
  constructor(properties?: P, options?: FeatureOptions) {
    super([0, 0], properties, options);
  }
}
export class Stop<P extends object> extends PointFeature<P> {
  constructor(x: number, y: number) {
    super([x, y]);
  }
}
export class Capital extends PointFeature<Town> {
  constructor(...args: ConstructorParameters<typeof PointFeature<Town>>) {
    super(...args);
  }
}
export class Village extends PointFeature<Town> {
  constructor(position: Position, properties?: Town) {
    super(position, properties);
  }
}
export const makeLine = <P extends object>(properties: P) => new LineFeature([[0, 0]], properties);

// A style function may return any of these.
const towns = [town];
const stroke: Stroke = { color: 'red' };
const bitmap = { ...(await loadImage('pin.png')), name: 'pin' };
class Paint {
  color = 'red';
  darken(): void {}
}
new Layer(towns, () => undefined);
new Layer(towns, () => ({}));
new Layer(towns, () => ({ stroke: { cap: 'round', color: [0, 0, 0], dash: [1, 2] } }));
new Layer(towns, () => ({ label: { text: [{ text: 'A' }], offset: [0, 1], anchor: 'top' } }));
new Layer(towns, () => ({ dot: { stroke }, fill: stroke }));
new Layer(towns, () => ({ icon: { image: bitmap }, fill: new Paint() }));
new Layer(towns, () => ({ fill: {}, pie: { colors: ['red'] } }));
new Layer(towns, () => JSON.parse('{}'));
new Layer(towns, () => ({ fill: JSON.parse('{}') }));
new Layer(towns, (): Style => ({ stroke }));
new Layer(towns, simpleStyle());
new Layer(towns, ({ properties }, zoom) => {
  if (zoom < 5) return undefined;
  if (zoom < 9) return { dot: { radius: properties.population } };
  return { label: zoom > 12 ? { text: properties.name } : undefined, ...(zoom > 14 && { stroke }) };
});
new Layer(towns, () => {
  throw new Error('not styled yet');
});
new Layer<PointFeature<Town>>(towns, ({ properties }) => ({ label: { text: properties.name } }));
export const withStyle = <F extends AnyFeature>(features: F[], style?: LayerStyle<F>) =>
  new Layer(features, style).with({ style });
export const withResult = <S extends Style>(style: () => S) => new Layer(towns, style);
export const withPart = <S extends Stroke>(stroke: S) => new Layer(towns, () => ({ stroke }));

// Layers stand in for each other, whatever their styles.
let layer = new Layer(towns, () => ({ dot: {} }));
export const layers: Layer[] = [layer];
layer = new Layer(towns, () => ({ stroke }));
export const townLayer: Layer<PointFeature<Town>> = layer;
export class TownLayer extends Layer<PointFeature<Town>> {
  constructor() {
    super(towns, ({ properties }) => ({ dot: { radius: properties.population } }));
  }
}

// A viewer takes what it may be able to draw.
abstract class Craft extends Feature {
  bounds(): Bounds {
    return [0, 0, 0, 0];
  }

  protected shapeToGeoJSON(): never {
    throw new Error();
  }

  readonly crewCount = 1;
}
class Ship extends Craft {
  readonly draught = 1;
}
class ShipRenderer extends Renderer<Ship> {
  render(): void {}
}
const renderers = standardRenderers.with(Ship, ShipRenderer);
const ships = new Layer([new Ship()]);

let viewer = await MapViewer.create(document.body);
viewer.addLayer(layer, { below: 'ships' });
viewer.addLayer(new Layer([]));
viewer.addLayer(new Layer(parseGeoJSON('').features));
viewer.addLayer(new Layer([town, new LineFeature([[0, 0]])]));
viewer.addLayer(layers[0]);
viewer.setScene(await loadStyle('style.json'));
viewer.setScene(new Scene([]));
viewer.setScene(new Scene([layer, new Layer([new LineFeature([[0, 0]])])]));
viewer.updateLayer(layer, { style: ({ properties }) => ({ label: { text: properties.name } }) });
viewer.updateLayer<PointFeature<Town>>('towns', { style: () => ({ stroke }) });
layers.forEach((each) => viewer.addLayer(each));
export const add = <F extends AnyFeature>(each: Layer<F>) => viewer.addLayer(each);
export const addAny = <L extends Layer>(each: L) => viewer.addLayer(each);
export const addPoints = <P extends object>(each: Layer<PointFeature<P>>) => viewer.addLayer(each);
export const show = <L extends Layer>(scene: Scene<L>) => viewer.setScene(scene);

let shipViewer = await MapViewer.create(document.body, { renderers });
shipViewer.addLayer(ships);
shipViewer.addLayer(new Layer<Craft>([new Ship()]));
for (const each of [ships, layer]) shipViewer.addLayer(each);
shipViewer.addLayer(Math.random() > 0.5 ? ships : layer);
shipViewer.setScene(new Scene([ships, layer]));
(await MapViewer.create(document.body, { onMissing: 'skip' })).addLayer(ships);
const vague: RendererRegistry = renderers;
(await MapViewer.create(document.body, { renderers: vague })).addLayer(ships);

// Viewers stand in for each other, whatever their renderers.
export const viewers: MapViewer[] = [viewer, shipViewer];
viewers[0].addLayer(ships);
viewer = shipViewer;
shipViewer = await MapViewer.create(document.body);
viewer = viewers[0];
for (const each of [viewer, shipViewer]) each.addLayer(layer);
export const adder: { addLayer(layer: Layer): void } = viewer;
export const open = (): Promise<MapViewer> => MapViewer.create(document.body, { renderers });
