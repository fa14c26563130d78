// The streets suite's contender: MapLibre GL JS as a maker of PNGs. This runs in the browser.
import {
  addProtocol,
  Map as MapLibreMap,
} from '/bench/node_modules/maplibre-gl/dist/maplibre-gl.mjs';

const ARCHIVE_SCHEME = 'pmtiles://';

/** One map draws every view, so that its workers and shaders stay warm. */
let map;
let lastDataUrl;

function resizeMap({ width, height, pixelRatio }) {
  const container = document.getElementById('map');
  container.style.width = `${width}px`;
  container.style.height = `${height}px`;

  map ??= new MapLibreMap({
    container,
    pixelRatio,
    attributionControl: false,
    fadeDuration: 0,
    localIdeographFontFamily: false,
    canvasContextAttributes: { preserveDrawingBuffer: true },
  });
  if (map.getPixelRatio() !== pixelRatio) map.setPixelRatio(pixelRatio);

  const canvas = map.getCanvas();
  if (canvas.clientWidth !== width || canvas.clientHeight !== height) map.resize();
}

/** `URL` would escape the braces of a template such as {z}. */
function resolveUrl(reference, base) {
  if (reference.startsWith(ARCHIVE_SCHEME)) {
    return ARCHIVE_SCHEME + resolveUrl(reference.slice(ARCHIVE_SCHEME.length), base);
  }
  return new URL(reference, base).href.replaceAll('%7B', '{').replaceAll('%7D', '}');
}

/** MapLibre needs absolute URLs. */
function resolveStyleUrls(style, base) {
  const resolve = (reference) => resolveUrl(reference, base);
  const resolveFile = (file) =>
    typeof file === 'string' ? resolve(file) : { ...file, url: resolve(file.url) };
  const resolveFiles = (files) =>
    Array.isArray(files) ? files.map(resolveFile) : resolveFile(files);

  if (style.glyphs) style.glyphs = resolve(style.glyphs);
  if (style.sprite) style.sprite = resolveFiles(style.sprite);
  for (const [name, faces] of Object.entries(style['font-faces'] ?? {})) {
    style['font-faces'][name] = resolveFiles(faces);
  }
  for (const source of Object.values(style.sources)) {
    if (source.url) source.url = resolve(source.url);
    if (source.tiles) source.tiles = source.tiles.map(resolve);
    if (typeof source.data === 'string') source.data = resolve(source.data);
  }
}

/** A new reader has none of an archive's directories in its cache. */
async function resetArchiveReader() {
  if (!globalThis.pmtiles) {
    const script = document.createElement('script');
    script.src = '/node_modules/pmtiles/dist/pmtiles.js';
    document.head.append(script);
    await new Promise((resolve) => script.addEventListener('load', resolve));
  }
  addProtocol('pmtiles', new globalThis.pmtiles.Protocol().tile);
}

/** Loads a style and all that it needs anew, and makes a PNG of it. */
export async function drawFresh({ styleUrl, size, camera }) {
  const response = await fetch(styleUrl);
  const style = await response.json();
  resolveStyleUrls(style, styleUrl);

  const usesArchive = Object.values(style.sources).some(({ url }) =>
    url?.startsWith(ARCHIVE_SCHEME),
  );
  if (usesArchive) await resetArchiveReader();

  resizeMap(size);
  map.setStyle({ ...style, ...camera }, { diff: false });
  await drawAgain(camera);
}

/** Moves the map, and makes a PNG of it. */
export async function drawAgain(camera) {
  map.jumpTo(camera);
  await map.once('idle');
  lastDataUrl = map.getCanvas().toDataURL('image/png');
}

/** The last PNG in base64. It is a step of its own, so that leaving the browser is not timed. */
export function readLastPng() {
  const [, base64] = lastDataUrl.split(',');
  return base64;
}
