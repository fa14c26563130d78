// As in contenders.js, but from a style. Reading it, and loading its tiles and its font, are timed.

import { loadScript, startBurin, startMapLibre, startOpenLayers } from './maps.js';

const burin = (surface) => async (style) => {
  const { loadStyle, MapViewer } = await import('/dist/burin.standalone.js');
  return async (element, view) =>
    startBurin(MapViewer, element, { scene: await loadStyle(style), view, surface });
};

async function maplibre(style) {
  const { Map } = await import('/bench/node_modules/maplibre-gl/dist/maplibre-gl.mjs');
  return (container, view) => startMapLibre(Map, { container, style, ...view });
}

async function openlayers({ 'font-faces': faces, ...style }) {
  await loadScript('/bench/node_modules/ol/dist/ol.js');
  await loadScript('/bench/node_modules/ol-mapbox-style/dist/olms.js');
  return async (target, view) => {
    document.fonts.add(
      await new FontFace('Noto Sans', `url(${faces['Noto Sans Regular']})`).load(),
    );
    const group = new window.ol.layer.Group();
    // By default it would look for fonts on a CDN.
    await window.olms.apply(
      group,
      { ...style, metadata: { 'ol:webfonts': '/fonts/{font-family}.css' } },
      { webfonts: '/fonts/{font-family}.css' },
    );
    return startOpenLayers(target, view, group);
  };
}

export const STREET_CONTENDERS = {
  Burin: burin('webgl'),
  'Burin, 2D canvas': burin('canvas'),
  'MapLibre GL JS': maplibre,
  OpenLayers: openlayers,
};
