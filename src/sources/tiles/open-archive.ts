import { fetchJSONDocument } from '../fetch-json.js';
import type { Fetcher } from '../fetcher.js';
import { redactUrl } from '../redact-url.js';
import type { Archive, TileInfo } from './archive.js';
import { createTemplateArchive } from './template-archive.js';
import { mergeTileInfo } from './tile-info.js';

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
  if (reference === undefined) {
    return createTemplateArchive(mergeTileInfo({}, overrides), base, fetcher);
  }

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

  const tileJSON = await fetchJSONDocument<TileInfo | null>(url, fetcher);
  const info = mergeTileInfo(tileJSON.json ?? {}, overrides);
  // A template is relative to the document that it is written in.
  const templateBase = overrides.tiles ? base : tileJSON.base;
  return createTemplateArchive(info, templateBase, fetcher);
}

function openMBTiles(url: URL, { platform }: Fetcher): Promise<Archive> {
  // The page of `burin view` has no files, and has its server read them.
  const isRemoteInNode = platform.readFile !== undefined && url.protocol !== 'file:';
  if (isRemoteInNode || !platform.openMBTiles) {
    throw new TypeError(`${redactUrl(url)}: MBTiles can be read only from a local file, in Node`);
  }
  return platform.openMBTiles(url);
}

function withOverrides(archive: Archive, overrides: TileInfo): Archive {
  return { ...archive, info: mergeTileInfo(archive.info, overrides) };
}
