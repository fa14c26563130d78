// Gets a style ready for MapLibre GL JS. This runs in the browser.
import { loadMapLibre } from './libraries.js';

const ARCHIVE_SCHEME = 'pmtiles://';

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
  const { addProtocol } = await loadMapLibre();
  addProtocol('pmtiles', new globalThis.pmtiles.Protocol().tile);
}

/** Fetches a style, makes its URLs absolute, and sets up a reader for any archive that it names. */
export async function fetchStyleForMapLibre(styleUrl) {
  const response = await fetch(styleUrl);
  const style = await response.json();
  resolveStyleUrls(style, styleUrl);

  const usesArchive = Object.values(style.sources).some(({ url }) =>
    url?.startsWith(ARCHIVE_SCHEME),
  );
  if (usesArchive) await resetArchiveReader();
  return style;
}
