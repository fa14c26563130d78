// Shows a scene in Leaflet, MapLibre or OpenLayers. This runs in the browser.
//
// Each function starts the real library in an element, at 0° and 0° and at MapLibre's zoom 3, and
// gives the same few things:
//   layer         what `burinLayer` has made
//   pixelOf()     where the library itself shows a position on the page, at this moment
//   movements     functions that each start an animation, and resolve at its end
//   removeLayer()
import { burinLayer as leafletLayer } from 'burin/leaflet';
import { burinLayer as mapLibreLayer } from 'burin/maplibre';
import { burinLayer as openLayersLayer } from 'burin/openlayers';
import * as L from 'leaflet';
import OpenLayersMap from 'ol/Map.js';
import { fromLonLat } from 'ol/proj.js';
import View from 'ol/View.js';

const DURATION_MS = 500;

function addStylesheet(path) {
  const link = document.createElement('link');
  link.rel = 'stylesheet';
  link.href = `/libraries/${path}`;
  document.head.append(link);
  return new Promise((resolve) => link.addEventListener('load', resolve));
}

export async function leaflet(element, scene, options) {
  await addStylesheet('leaflet/dist/leaflet.css');
  const map = L.map(element, { zoomControl: false }).setView([0, 0], 4);
  const layer = leafletLayer(scene, options).addTo(map);

  // During a zoom, only Leaflet's own elements tell where it shows a position.
  const probe = L.marker([0, 0], { icon: L.divIcon({ className: '', iconSize: [0, 0] }) });
  probe.addTo(map);
  function pixelOf([lon, lat]) {
    if (!probe.getLatLng().equals([lat, lon])) probe.setLatLng([lat, lon]);
    return probe.getElement().getBoundingClientRect();
  }

  const untilEnd = (start) => () =>
    new Promise((resolve) => {
      map.once('moveend', resolve);
      start();
    });
  const duration = DURATION_MS / 1000;
  const movements = [
    untilEnd(() => map.panBy([70, -40], { duration })),
    untilEnd(() => map.zoomIn()),
    untilEnd(() => map.flyTo([1, 2], 4, { duration })),
  ];
  return { layer, pixelOf, movements, removeLayer: () => layer.remove() };
}

export async function maplibre(container, scene, options) {
  // MapLibre finds its worker beside its own file, so it is not bundled.
  const url = '/libraries/maplibre-gl/dist/maplibre-gl.mjs';
  const { Map } = await import(/* @vite-ignore */ url);
  await addStylesheet('maplibre-gl/dist/maplibre-gl.css');
  const style = { version: 8, sources: {}, layers: [] };
  const map = new Map({ container, style, zoom: 3, attributionControl: false });
  await map.once('load');
  const layer = mapLibreLayer(scene, { id: 'ours', ...options });
  map.addLayer(layer);

  const easeTo = (view) => () => map.easeTo({ ...view, duration: DURATION_MS }).once('moveend');
  const views = [{ center: [4, 2] }, { zoom: 4.3 }, { bearing: 50 }, { pitch: 45 }];
  return {
    map,
    layer,
    pixelOf: (position) => map.project(position),
    movements: views.map(easeTo),
    removeLayer: () => map.removeLayer('ours').redraw(),
  };
}

export async function openlayers(target, scene, options) {
  await addStylesheet('ol/ol.css');
  const view = new View({ center: [0, 0], zoom: 4, constrainRotation: false });
  const layer = openLayersLayer(scene, options);
  const map = new OpenLayersMap({ target, view, layers: [layer] });

  function pixelOf(position) {
    const [x, y] = map.getPixelFromCoordinate(fromLonLat(position));
    return { x, y };
  }
  const animate = (end) => () =>
    new Promise((resolve) => view.animate({ ...end, duration: DURATION_MS }, resolve));
  const ends = [{ center: fromLonLat([4, 2]) }, { zoom: 5.3 }, { rotation: 0.9 }];
  return {
    layer,
    pixelOf,
    movements: ends.map(animate),
    removeLayer: () => map.removeLayer(layer),
  };
}
