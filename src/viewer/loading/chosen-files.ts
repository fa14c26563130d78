// Lets a style be loaded from files that the user has dropped or chosen, as if a server had them.

import { MAX_STYLE_BYTES, tryParseStyle } from '../../formats/style-file.js';
import type { Platform } from '../../sources/platform.js';
import { BROWSER_PLATFORM } from './browser-platform.js';

const SCHEME = 'chosen:';
const ARCHIVE_SIGNATURE = 'PMTiles';

export interface ChosenStyle {
  /** It answers requests for the files. */
  readonly platform: Platform;
  /** The style, or if there is none, the URL of an archive. */
  readonly style: object | string;
  /** What the style's URLs are relative to. */
  readonly base: string;
  readonly warnings: readonly string[];
}

export async function openChosenFiles(files: readonly File[]): Promise<ChosenStyle> {
  const send = (url: URL, request: RequestInit = {}): Promise<Response> =>
    url.protocol === SCHEME ? answer(url, request, files) : fetch(url, request);
  const common = { platform: { ...BROWSER_PLATFORM, fetch: send }, base: `${SCHEME}/` };

  for (const file of files) {
    const style = await readStyle(file);
    if (!style) continue;

    // A style is often dropped without its icons, and is still worth showing.
    const { sprite } = style;
    const isRelative = typeof sprite === 'string' && !URL.canParse(sprite);
    const index = isRelative && (await send(new URL(`${sprite}.json`, common.base)));
    if (!index || index.ok) return { ...common, style, warnings: [] };

    const warning = `${file.name}: its icons are left out, since ${sprite}.json was not given too`;
    delete style.sprite;
    return { ...common, style, warnings: [warning] };
  }

  for (const file of files) {
    if (!(await isArchive(file))) continue;
    return { ...common, style: `pmtiles://./${encodeURIComponent(file.name)}`, warnings: [] };
  }
  const names = files.map(({ name }) => name).join(', ') || 'the list of files';
  throw new TypeError(`${names}: there is no MapLibre style and no PMTiles archive`);
}

async function readStyle(file: File): Promise<{ sprite?: unknown } | undefined> {
  if (file.size > MAX_STYLE_BYTES) return undefined;
  return tryParseStyle(new Uint8Array(await file.arrayBuffer()));
}

async function isArchive(file: File): Promise<boolean> {
  return (await file.slice(0, ARCHIVE_SIGNATURE.length).text()) === ARCHIVE_SIGNATURE;
}

/** A browser does not tell which folder a file is from, so only the last part of a path counts. */
async function answer(url: URL, request: RequestInit, files: readonly File[]): Promise<Response> {
  const name = decodeURIComponent(url.pathname.split('/').pop()!);
  const file = files.find((each) => each.name === name);
  if (!file) return fetchFromSite(url, request);

  const range = /(\d+)-(\d+)/.exec(new Headers(request.headers).get('range') ?? '');
  if (!range) return new Response(file);
  return new Response(file.slice(Number(range[1]), Number(range[2]) + 1), { status: 206 });
}

/** What was not chosen may be on the page's own site, as it would be for a style's object. */
async function fetchFromSite({ pathname, search }: URL, request: RequestInit): Promise<Response> {
  const response = await fetch(new URL(`.${pathname}${search}`, document.baseURI), request);
  // The server of a single-page app answers with that page for any file that it does not have.
  const isHtml = response.headers.get('content-type')?.includes('html');
  return isHtml ? new Response(null, { status: 404 }) : response;
}
