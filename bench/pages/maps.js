// Each of these makes a map, and ends when its picture is whole.

export async function startBurin(MapViewer, element, options) {
  const viewer = await MapViewer.create(element, { ...options, controls: [] });
  await viewer.idle();
  return { jump: (to) => viewer.setView(to), idle: () => viewer.idle() };
}

export async function startMapLibre(Map, options) {
  const map = new Map({ ...options, attributionControl: false, fadeDuration: 0 });
  await map.once('idle');
  return { jump: (to) => map.jumpTo(to), idle: () => (map.triggerRepaint(), map.once('idle')) };
}

export async function startOpenLayers(target, { center, zoom }, layer) {
  const { ol } = window;
  const view = new ol.View({ center: ol.proj.fromLonLat(center), zoom: zoom + 1 });
  const map = new ol.Map({ target, view, controls: [], layers: [layer] });
  const complete = () => new Promise((done) => (map.once('rendercomplete', done), map.render()));
  await complete();
  return {
    jump(to) {
      if (!view.getInteracting()) view.beginInteraction();
      view.setCenter(ol.proj.fromLonLat(to.center));
      view.setZoom(to.zoom + 1);
    },
    idle: () => (view.endInteraction(0), complete()),
  };
}

export function loadScript(src) {
  return new Promise((onload, onerror) =>
    document.head.append(Object.assign(document.createElement('script'), { src, onload, onerror })),
  );
}
