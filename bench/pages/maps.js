// Starts a map in each library, and gives them all one interface.
//
// Each function here resolves once the map's first picture is whole. It gives `jump(view)`, which
// goes to a `{ center, zoom }` at once, and `idle()`, which waits until everything is drawn. For
// Burin and MapLibre, `own` is the library's own map.
import { nextFrame } from './waiting.js';

/** OpenLayers and Leaflet count zoom for a world of 256 px, where the others use 512 px. */
function toZoomFor256Px(zoom) {
  return zoom + 1;
}

/** `MapViewer` is passed in because each contender loads its own library. */
export async function startBurin(MapViewer, element, options) {
  const viewer = await MapViewer.create(element, { ...options, controls: [] });
  await viewer.idle();
  return {
    own: viewer,
    jump: (view) => viewer.setView(view),
    idle: () => viewer.idle(),
  };
}

/** `MapLibreMap` is the library's class `Map`. */
export async function startMapLibre(MapLibreMap, options) {
  const map = new MapLibreMap({ ...options, attributionControl: false, fadeDuration: 0 });
  await map.once('idle');
  return {
    own: map,
    jump: (view) => map.jumpTo(view),
    idle() {
      // A map that is already idle would not fire the event again.
      map.triggerRepaint();
      return map.once('idle');
    },
  };
}

/** The global `ol` has to be loaded first. */
export async function startOpenLayers(element, initialView, layer) {
  const { ol } = window;
  const olView = new ol.View({
    center: ol.proj.fromLonLat(initialView.center),
    zoom: toZoomFor256Px(initialView.zoom),
  });
  const map = new ol.Map({ target: element, view: olView, controls: [], layers: [layer] });

  function renderCompletely() {
    return new Promise((resolve) => {
      map.once('rendercomplete', resolve);
      map.render();
    });
  }

  await renderCompletely();
  return {
    jump({ center, zoom }) {
      // During an interaction OpenLayers takes the same short cuts as when a user drags the map.
      if (!olView.getInteracting()) olView.beginInteraction();
      olView.setCenter(ol.proj.fromLonLat(center));
      olView.setZoom(toZoomFor256Px(zoom));
    },
    idle() {
      olView.endInteraction(0);
      return renderCompletely();
    },
  };
}

/** The global `L` has to be loaded first. */
export async function startLeaflet(element, initialView, layer) {
  const { L } = window;
  const toLatLng = ([lon, lat]) => L.latLng(lat, lon);

  element.style.background = 'white';
  const map = L.map(element, {
    preferCanvas: true,
    zoomSnap: 0,
    zoomControl: false,
    attributionControl: false,
  });
  map.setView(toLatLng(initialView.center), toZoomFor256Px(initialView.zoom));
  map.addLayer(layer);
  await nextFrame();

  // These private methods are what Leaflet's own pinch and flyTo call. The canvas is moved by CSS,
  // and is drawn again at the end.
  return {
    jump({ center, zoom }) {
      map._move(toLatLng(center), toZoomFor256Px(zoom), { flyTo: true });
    },
    idle() {
      map._moveEnd(true);
      return nextFrame();
    },
  };
}
