// Each contender loads its library and turns GeoJSON into its own features, which is not timed. It then gives a function that
// makes the map and ends when its picture is whole. That gives a way to jump to a view, and a way to wait until all is drawn.

import { loadScript, startBurin, startMapLibre, startOpenLayers } from './maps.js';

const [FILL, STROKE, DOT, RADIUS] = ['#cde0b0', '#486b2a', '#1f5fa8', 2];

const burin = (surface) => async (geojson, isPoints) => {
  const { Layer, MapViewer, parseGeoJSON, Scene } = await import('/dist/burin.standalone.js');
  const { features } = parseGeoJSON(geojson);
  return async (element, view) => {
    const style = isPoints
      ? { dot: { color: DOT, radius: RADIUS } }
      : { fill: { color: FILL }, stroke: { color: STROKE, width: 1 } };
    return startBurin(MapViewer, element, {
      scene: new Scene([new Layer(features, style)], { background: 'white' }),
      view,
      surface,
    });
  };
};

async function maplibre(geojson, isPoints) {
  const { Map } = await import('/bench/node_modules/maplibre-gl/dist/maplibre-gl.mjs');
  const layers = isPoints
    ? [{ type: 'circle', paint: { 'circle-color': DOT, 'circle-radius': RADIUS + 0.5 } }]
    : [
        { type: 'fill', paint: { 'fill-color': FILL, 'fill-antialias': false } },
        { type: 'line', paint: { 'line-color': STROKE } },
      ];
  const style = {
    version: 8,
    sources: { data: { type: 'geojson', data: geojson } },
    layers: layers.map((layer) => ({ ...layer, id: layer.type, source: 'data' })),
  };
  return (container, view) => startMapLibre(Map, { container, style, ...view });
}

async function openlayers(geojson, isPoints) {
  await loadScript('/bench/node_modules/ol/dist/ol.js');
  const { ol } = window;
  const features = new ol.format.GeoJSON().readFeatures(geojson, {
    featureProjection: 'EPSG:3857',
  });
  const style = isPoints
    ? { 'circle-radius': RADIUS, 'circle-fill-color': DOT }
    : { 'fill-color': FILL, 'stroke-color': STROKE, 'stroke-width': 1 };
  // An image layer is what OpenLayers offers for smooth movement over many features.
  return (target, view) =>
    startOpenLayers(
      target,
      view,
      new ol.layer.VectorImage({ source: new ol.source.Vector({ features }), style }),
    );
}

async function leaflet(geojson, isPoints) {
  document.head.append(
    Object.assign(document.createElement('link'), {
      rel: 'stylesheet',
      href: '/bench/node_modules/leaflet/dist/leaflet.css',
    }),
  );
  await loadScript('/bench/node_modules/leaflet/dist/leaflet.js');
  const { L } = window;
  const style = isPoints
    ? { stroke: false, fillColor: DOT, fillOpacity: 1, radius: RADIUS }
    : { color: STROKE, weight: 1, fillColor: FILL, fillOpacity: 1 };
  const layer = L.geoJSON(geojson, {
    style,
    pointToLayer: (_, place) => L.circleMarker(place, style),
  });
  return async (element, { center, zoom }) => {
    element.style.background = 'white';
    const map = L.map(element, {
      preferCanvas: true,
      zoomSnap: 0,
      zoomControl: false,
      attributionControl: false,
    })
      .setView(center.toReversed(), zoom + 1)
      .addLayer(layer);
    await new Promise(requestAnimationFrame);
    return {
      // These are what its own pinch and flyTo call: the canvas is moved by CSS, and drawn again at the end.
      jump: (to) => map._move(L.latLng(to.center.toReversed()), to.zoom + 1, { flyTo: true }),
      idle: () => (map._moveEnd(true), new Promise(requestAnimationFrame)),
    };
  };
}

export const CONTENDERS = {
  Burin: burin('webgl'),
  'Burin, 2D canvas': burin('canvas'),
  'MapLibre GL JS': maplibre,
  OpenLayers: openlayers,
  Leaflet: leaflet,
};
