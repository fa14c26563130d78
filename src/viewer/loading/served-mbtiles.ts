import { fetchJSONDocument } from '../../sources/fetch-json.js';
import { Fetcher } from '../../sources/fetcher.js';
import { redactUrl } from '../../sources/redact-url.js';
import type { Archive, TileInfo } from '../../sources/tiles/archive.js';
import { BROWSER_PLATFORM } from './browser-platform.js';

/** Opens an MBTiles file through the server of `burin view`, since a page cannot read SQLite. */
export async function openServedMBTiles(fileUrl: URL): Promise<Archive> {
  const filesUrl = new URL('-/file/', document.baseURI).href;
  if (!fileUrl.href.startsWith(filesUrl)) {
    throw new TypeError(`${redactUrl(fileUrl)}: name an MBTiles file by a relative path`);
  }

  const path = fileUrl.href.slice(filesUrl.length);
  const urlOf = (part: string): URL => new URL(`-/mbtiles/${part}/${path}`, document.baseURI);
  const fetcher = new Fetcher(BROWSER_PLATFORM);
  const { json: info } = await fetchJSONDocument<TileInfo>(urlOf('info'), fetcher);
  const name = `/${decodeURIComponent(path)}`;
  return {
    info,
    name,
    isIndexed: true,
    read: ({ z, x, y }, signal) => fetcher.get(urlOf(`${z}-${x}-${y}`), { signal }),
    nameOf: ({ z, x, y }) => `tile ${z}/${x}/${y} of ${name}`,
  };
}
