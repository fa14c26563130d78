import { fetchJSON } from '../fetch-json.js';
import type { Fetcher } from '../fetcher.js';
import { redactUrl } from '../redact-url.js';
import type { Archive, TileInfo } from './archive.js';
import { createTemplateArchive } from './template-archive.js';

/** A style's source of tiles. It has either `tiles`, or the `url` of a TileJSON or an archive. */
export interface TileSourceJSON extends TileInfo {
  readonly url?: string;
}

/** Matches `pmtiles://<file>` and `mbtiles://<file>`, with or without a `/{z}/{x}/{y}` ending. */
const ARCHIVE_PROTOCOL =
  /^(?<format>pmtiles|mbtiles):\/\/(?<file>.*?)(?:\/\{z\}\/\{x\}\/\{y\}.*)?$/;

/**
 * Opens the tiles that a style's source names. The source's own fields override those of the
 * TileJSON or the archive that it points to.
 */
export async function openArchive(
  source: TileSourceJSON,
  base: URL,
  fetcher: Fetcher,
): Promise<Archive> {
  const { url: sourceUrl, ...overrides } = source;
  const protocolMatch = ARCHIVE_PROTOCOL.exec(sourceUrl ?? overrides.tiles?.[0] ?? '')?.groups;
  const reference = protocolMatch?.file ?? sourceUrl;
  if (reference === undefined) return createTemplateArchive(overrides, base, fetcher);

  const url = fetcher.resolve(reference, base);
  const extension = url.pathname.split('.').pop();
  const format = protocolMatch?.format ?? extension;
  if (format === 'mbtiles') {
    const archive = await openMBTiles(url, fetcher);
    return withOverrides(archive, overrides);
  }
  if (format === 'pmtiles') {
    const { openPMTiles } = await import('./pmtiles.js');
    const archive = await openPMTiles(url, fetcher);
    return withOverrides(archive, overrides);
  }

  const tileJSON = await fetchJSON<TileInfo>(url, fetcher);
  return createTemplateArchive({ ...tileJSON, ...overrides }, url, fetcher);
}

function openMBTiles(url: URL, { platform }: Fetcher): Promise<Archive> {
  if (url.protocol !== 'file:' || !platform.openMBTiles) {
    throw new TypeError(`${redactUrl(url)}: MBTiles can be read only from a local file, in Node`);
  }
  return platform.openMBTiles(url);
}

function withOverrides(archive: Archive, overrides: TileInfo): Archive {
  return { ...archive, info: { ...archive.info, ...overrides } };
}
