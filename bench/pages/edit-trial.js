// Makes small and large edits to a map of GeoJSON. This runs in the browser, while the benchmark
// reads from outside how long its main thread is busy.
import { loadBurin, loadMapLibre } from './libraries.js';
import { startBurin, startMapLibre } from './maps.js';
import { letPageSettle, waitUntilOnScreen } from './waiting.js';

const DOT = { color: '#1f5fa8', radius: 2 };
const STROKE = { color: '#486b2a', width: 1 };
const CLASS_COUNT = 5;
const MOVE_DEGREES = 0.5;

let map;
let applyEdit;

/** The colours of a choropleth's classes, which differ for each edit. */
function paletteFor(edit) {
  return Array.from({ length: CLASS_COUNT }, (_, i) => `hsl(${37 * edit}, 60%, ${90 - 12 * i}%)`);
}

function movedPosition({ features }, edit) {
  const [lon, lat] = features[edit].geometry.coordinates;
  return [lon + MOVE_DEGREES, lat];
}

async function startWithBurin(geojson, style, view) {
  const { Layer, MapViewer, parseGeoJSON, Scene } = await loadBurin();
  const layer = new Layer(parseGeoJSON(geojson).features, style, { name: 'data' });
  const scene = new Scene([layer], { background: 'white' });
  map = await startBurin(MapViewer, document.querySelector('#map'), { scene, view });
}

async function startWithMapLibre(geojson, layers, view) {
  const maplibre = await loadMapLibre();
  const style = {
    version: 8,
    sources: { data: { type: 'geojson', data: geojson } },
    layers: layers.map((layer) => ({ id: layer.type, source: 'data', ...layer })),
  };
  const container = document.querySelector('#map');
  map = await startMapLibre(maplibre.Map, { container, style, ...view });
}

/** By workload and contender. Each starts a map, and gives a function that makes the nth edit. */
const EDITS = {
  points: {
    async Burin(geojson, view) {
      const { PointFeature } = await loadBurin();
      await startWithBurin(geojson, { dot: DOT }, view);
      return (id) => {
        const moved = new PointFeature(movedPosition(geojson, id), {}, { id });
        map.own.updateLayer('data', { update: [moved] });
      };
    },
    async 'MapLibre GL JS'(geojson, view) {
      const paint = { 'circle-color': DOT.color, 'circle-radius': DOT.radius };
      await startWithMapLibre(geojson, [{ type: 'circle', paint }], view);
      return (id) => {
        const newGeometry = { type: 'Point', coordinates: movedPosition(geojson, id) };
        return map.own.getSource('data').updateData({ update: [{ id, newGeometry }] });
      };
    },
  },

  counties: {
    async Burin(geojson, view) {
      function styleFor(edit) {
        const palette = paletteFor(edit);
        return ({ properties }) => ({ fill: { color: palette[properties.rank] }, stroke: STROKE });
      }
      await startWithBurin(geojson, styleFor(0), view);
      return (edit) => map.own.updateLayer('data', { style: styleFor(edit) });
    },
    async 'MapLibre GL JS'(geojson, view) {
      const colorFor = (edit) => [
        'to-color',
        ['at', ['get', 'rank'], ['literal', paletteFor(edit)]],
      ];
      const layers = [
        { type: 'fill', paint: { 'fill-color': colorFor(0), 'fill-antialias': false } },
        { type: 'line', paint: { 'line-color': STROKE.color } },
      ];
      await startWithMapLibre(geojson, layers, view);
      return (edit) => map.own.setPaintProperty('fill', 'fill-color', colorFor(edit));
    },
  },
};

/** Shows a workload's data, of which it takes the first `featureCount` features. */
export async function start(contenderName, workloadName, view, featureCount) {
  const response = await fetch(`/data/${workloadName}`);
  const { features: allFeatures } = await response.json();
  const features = allFeatures
    .slice(0, featureCount)
    .map((feature, id) => ({ ...feature, id, properties: { rank: id % CLASS_COUNT } }));

  const geojson = { type: 'FeatureCollection', features };
  applyEdit = await EDITS[workloadName][contenderName](geojson, view);
  await letPageSettle();
}

/** Makes the nth edit, and waits until it is on screen. */
export async function edit(number) {
  await applyEdit(number);
  await map.idle();
  await waitUntilOnScreen();
}
