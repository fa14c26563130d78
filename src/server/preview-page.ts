// The text of the preview page. In these templates, a backslash joins a line to the next.

const CSS = [
  'body { display: grid; grid-template-rows: auto 1fr; height: 100dvh; margin: 0;',
  'font: 15px system-ui, sans-serif }',
  'nav { display: flex; flex-wrap: wrap; gap: 16px; align-items: baseline; padding: 8px 12px;',
  'color: #e9eef2; background: #14212b }',
  'a { color: #a9d0ee }',
  'select { font: inherit }',
].join(' ');

/** Its URLs are relative, so that the page also works behind a proxy, under any path. */
export const PREVIEW_HTML = `<!doctype html>
<html lang="en"><meta charset="utf-8">\
<meta name="viewport" content="width=device-width, initial-scale=1">\
<title>Burin</title><link rel="icon" href="data:,">
<style>${CSS}</style>
<script type="module" src="-/preview.js"></script>
<nav><b>Burin</b><select aria-label="Map"></select>\
<a id="tilejson">TileJSON</a>\
<a id="static">This view as an image</a>\
<a href="openapi.json">OpenAPI</a>\
<output></output></nav><main></main></html>`;

/**
 * Fills the menu with the served maps, shows the chosen map's tiles in a viewer, and keeps the link
 * to a static map in step with the view.
 */
export const PREVIEW_SCRIPT = `import { loadStyle, MapViewer } from './burin.standalone.js';
const find = (selector) => document.querySelector(selector);
const select = find('select');
const path = () => 'styles/' + encodeURIComponent(select.value);
select.append(...(await (await fetch('styles.json')).json()).map(({ id }) => new Option(id, id)));

async function open() {
  const style = await (await fetch(path() + '/style.json')).json();
  // The page may have been reached by another name than the public one.
  style.sources.rendered.tiles = [path() + '/512/{z}/{x}/{y}{ratio}.png'];
  find('#tilejson').href = path() + '.json';
  return loadStyle(style);
}

const viewer = (window.viewer = await MapViewer.create(find('main'), \
{ scene: await open(), hash: true, surface: 'canvas' }));
const link = ({ center, zoom, bearing }) => (find('#static').href = path() + '/static/' + \
[...center, Math.max(0, zoom + 1)].map((value) => value.toFixed(5)) + \
'@' + bearing + '/800x600.png');
link(viewer.getView());
viewer.on('moveend', link);
viewer.on('error', ({ error }) => (find('output').textContent = error.message));
select.onchange = async () => {
  const scene = await open();
  viewer.setScene(scene);
  viewer.setView(scene.view);
};`;
