// The contenders that draw a MapLibre style. They work in the same two steps as those in
// geojson-contenders.js. Reading the style, and loading its tiles and its font, are all timed.
import { loadBurin, loadMapLibre, loadOlMapboxStyle, loadOpenLayers } from './libraries.js';
import { startBurin, startMapLibre, startOpenLayers } from './maps.js';

/** By default ol-mapbox-style would look for fonts on a CDN. This keeps it on the local site. */
const LOCAL_WEB_FONTS = '/fonts/{font-family}.css';

async function prepareBurin(style, surface) {
  const { loadStyle, MapViewer } = await loadBurin();

  return async function start(element, view) {
    const scene = await loadStyle(style);
    return startBurin(MapViewer, element, { scene, view, surface });
  };
}

async function prepareMapLibre(style) {
  const maplibre = await loadMapLibre();

  return function start(element, view) {
    return startMapLibre(maplibre.Map, { container: element, style, ...view });
  };
}

async function prepareOpenLayers({ 'font-faces': fontFaces, ...style }) {
  const ol = await loadOpenLayers();
  const olms = await loadOlMapboxStyle();

  return async function start(element, view) {
    // OpenLayers draws text with the page's fonts.
    const font = new FontFace('Noto Sans', `url(${fontFaces['Noto Sans Regular']})`);
    await font.load();
    document.fonts.add(font);

    const group = new ol.layer.Group();
    const localStyle = { ...style, metadata: { 'ol:webfonts': LOCAL_WEB_FONTS } };
    await olms.apply(group, localStyle, { webfonts: LOCAL_WEB_FONTS });
    return startOpenLayers(element, view, group);
  };
}

/** The first step of each contender, by the name that the table gives it. */
export const STREET_CONTENDERS = {
  Burin: (style) => prepareBurin(style, 'webgl'),
  'Burin, 2D canvas': (style) => prepareBurin(style, 'canvas'),
  'MapLibre GL JS': prepareMapLibre,
  OpenLayers: prepareOpenLayers,
};
