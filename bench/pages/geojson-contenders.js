// The contenders that draw GeoJSON: either polygons or points.
//
// Each works in two steps. First it loads its library and turns the GeoJSON into its own features,
// which is not timed. It then gives `start(element, view)`, which is timed, and which resolves to a
// map as maps.js describes.
import { loadBurin, loadLeaflet, loadMapLibre, loadOpenLayers } from './libraries.js';
import { startBurin, startLeaflet, startMapLibre, startOpenLayers } from './maps.js';

const FILL_COLOR = '#cde0b0';
const STROKE_COLOR = '#486b2a';
const DOT_COLOR = '#1f5fa8';
const DOT_RADIUS_PX = 2;

async function prepareBurin(geojson, isPoints, surface) {
  const { Layer, MapViewer, parseGeoJSON, Scene } = await loadBurin();
  const { features } = parseGeoJSON(geojson);
  const style = isPoints
    ? { dot: { color: DOT_COLOR, radius: DOT_RADIUS_PX } }
    : { fill: { color: FILL_COLOR }, stroke: { color: STROKE_COLOR, width: 1 } };

  return function start(element, view) {
    const scene = new Scene([new Layer(features, style)], { background: 'white' });
    return startBurin(MapViewer, element, { scene, view, surface });
  };
}

async function prepareMapLibre(geojson, isPoints) {
  const maplibre = await loadMapLibre();
  const createLayer = (type, paint) => ({ id: type, type, source: 'data', paint });

  // MapLibre smooths a circle's edge inwards, so it needs half a pixel more to look the same.
  const pointLayers = [
    createLayer('circle', { 'circle-color': DOT_COLOR, 'circle-radius': DOT_RADIUS_PX + 0.5 }),
  ];
  const polygonLayers = [
    createLayer('fill', { 'fill-color': FILL_COLOR, 'fill-antialias': false }),
    createLayer('line', { 'line-color': STROKE_COLOR }),
  ];
  const style = {
    version: 8,
    sources: { data: { type: 'geojson', data: geojson } },
    layers: isPoints ? pointLayers : polygonLayers,
  };

  return function start(element, view) {
    return startMapLibre(maplibre.Map, { container: element, style, ...view });
  };
}

async function prepareOpenLayers(geojson, isPoints) {
  const ol = await loadOpenLayers();
  const format = new ol.format.GeoJSON();
  const features = format.readFeatures(geojson, { featureProjection: 'EPSG:3857' });
  const style = isPoints
    ? { 'circle-radius': DOT_RADIUS_PX, 'circle-fill-color': DOT_COLOR }
    : { 'fill-color': FILL_COLOR, 'stroke-color': STROKE_COLOR, 'stroke-width': 1 };

  return function start(element, view) {
    const source = new ol.source.Vector({ features });
    // An image layer is what OpenLayers offers for smooth movement over many features.
    const layer = new ol.layer.VectorImage({ source, style });
    return startOpenLayers(element, view, layer);
  };
}

async function prepareLeaflet(geojson, isPoints) {
  const L = await loadLeaflet();
  const style = isPoints
    ? { stroke: false, fillColor: DOT_COLOR, fillOpacity: 1, radius: DOT_RADIUS_PX }
    : { color: STROKE_COLOR, weight: 1, fillColor: FILL_COLOR, fillOpacity: 1 };
  const pointToLayer = (_feature, latLng) => L.circleMarker(latLng, style);
  const layer = L.geoJSON(geojson, { style, pointToLayer });

  return function start(element, view) {
    return startLeaflet(element, view, layer);
  };
}

/** The first step of each contender, by the name that the table gives it. */
export const GEOJSON_CONTENDERS = {
  Burin: (geojson, isPoints) => prepareBurin(geojson, isPoints, 'webgl'),
  'Burin, 2D canvas': (geojson, isPoints) => prepareBurin(geojson, isPoints, 'canvas'),
  'MapLibre GL JS': prepareMapLibre,
  OpenLayers: prepareOpenLayers,
  Leaflet: prepareLeaflet,
};
