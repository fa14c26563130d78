// Loads each contender's library into the page, only when that contender asks for it.

const MODULES = '/bench/node_modules';

function loadScript(url) {
  return new Promise((resolve, reject) => {
    const script = document.createElement('script');
    script.src = url;
    script.onload = resolve;
    script.onerror = reject;
    document.head.append(script);
  });
}

/** Resolves to the exports of Burin's standalone module. */
export function loadBurin() {
  return import('/dist/burin.standalone.js');
}

/** Resolves to the exports of MapLibre GL JS. */
export function loadMapLibre() {
  return import(`${MODULES}/maplibre-gl/dist/maplibre-gl.mjs`);
}

/** Resolves to the global `ol`. */
export async function loadOpenLayers() {
  await loadScript(`${MODULES}/ol/dist/ol.js`);
  return window.ol;
}

/** Resolves to the global `olms`, which draws MapLibre styles. Load OpenLayers first. */
export async function loadOlMapboxStyle() {
  await loadScript(`${MODULES}/ol-mapbox-style/dist/olms.js`);
  return window.olms;
}

/** Resolves to the global `L`. */
export async function loadLeaflet() {
  const stylesheet = document.createElement('link');
  stylesheet.rel = 'stylesheet';
  stylesheet.href = `${MODULES}/leaflet/dist/leaflet.css`;
  document.head.append(stylesheet);

  await loadScript(`${MODULES}/leaflet/dist/leaflet.js`);
  return window.L;
}
