// declarations.test.ts compiles this file against the built declarations, and never runs it.
// There has to be an error on each marked line, and on no other.
import {
  CircleFeature,
  type FeatureLoader,
  Layer,
  LineFeature,
  PointFeature,
  PointRenderer,
  RenderEngine,
  RendererRegistry,
  Scene,
  Sizing,
  standardRenderers,
} from 'burin';
import { loadStyle, renderImage } from 'burin/node';

class Railway extends LineFeature<{ class: 'rail' | 'tram'; tracks: number }> {}

// A loader's request is typed, and so are its features in the style function.
const railways = new Layer(
  async ({ bounds: [west, south], zoom }) => [
    new Railway([[west, south]], { class: 'rail', tracks: zoom }),
  ],
  (railway) => ({ stroke: { width: railway.properties.tracks } }),
);
const loadPoints: FeatureLoader<PointFeature> = ({ signal }) =>
  signal.aborted ? [] : [new PointFeature([0, 0])];

const pointsOnly = RendererRegistry.empty.with(PointFeature, PointRenderer);
const engine = new RenderEngine(new Sizing({ width: 1, height: 1 }), pointsOnly);
await renderImage(engine, new Scene([new Layer(loadPoints)]));
// @ts-expect-error: there is no renderer for what the loader gives
await renderImage(engine, new Scene([railways]));
// @ts-expect-error: GeoJSON is not a list of features
new Layer(async () => ({ type: 'FeatureCollection', features: [] }));

const sourceLayer = 'road';
const renderers = standardRenderers
  .withTileClass(Railway, { sourceLayer, where: { class: ['rail', 'tram'], tracks: 2 } })
  .withTileClass(Railway, { sourceLayer, where: ({ tracks }) => tracks > 1 });
await loadStyle('style.json', { renderers });

// @ts-expect-error: the class has no such property
standardRenderers.withTileClass(Railway, { sourceLayer, where: { kind: 'rail' } });
// @ts-expect-error: the property has no such value
standardRenderers.withTileClass(Railway, { sourceLayer, where: { class: 'road' } });
// @ts-expect-error: the source layer is missing
standardRenderers.withTileClass(Railway, { where: { class: 'rail' } });
// @ts-expect-error: tiles hold no circles
standardRenderers.withTileClass(CircleFeature, { sourceLayer });
