import { Compression, type Header, PMTiles, type RangeResponse, TileType } from 'pmtiles';
import type { Fetcher } from '../fetcher.js';
import { redactUrl } from '../redact-url.js';
import type { Archive, TileInfo } from './archive.js';

/** Opens a PMTiles archive, which is read from a file or by HTTP range requests. */
export async function openPMTiles(url: URL, fetcher: Fetcher): Promise<Archive> {
  const reader = createReader(url, fetcher);
  try {
    const header = await reader.getHeader();
    const metadata = await reader.getMetadata();
    const isVector = header.tileType === TileType.Mvt;
    return {
      info: describeTiles(header, metadata ?? {}),
      name: redactUrl(url),
      async read({ z, x, y }, signal) {
        const tile = await reader.getZxy(z, x, y, signal);
        if (tile) return new Uint8Array(tile.data);

        // A missing vector tile counts as empty. For missing imagery, an ancestor stands in.
        return isVector ? new Uint8Array(0) : undefined;
      },
      nameOf: ({ z, x, y }) => `tile ${z}/${x}/${y} of ${redactUrl(url)}`,
    };
  } catch (cause) {
    const reason = (cause as Error).message;
    throw new Error(`cannot read ${redactUrl(url)} as PMTiles: ${reason}`, { cause });
  }
}

/**
 * Sets the pmtiles library up to read through the fetcher. The library takes whole ArrayBuffers,
 * and the fetcher's bytes may be a view of a larger one, so they are copied.
 */
function createReader(url: URL, fetcher: Fetcher): PMTiles {
  async function getBytes(
    offset: number,
    length: number,
    signal?: AbortSignal,
  ): Promise<RangeResponse> {
    const bytes = await fetcher.get(url, { range: { offset, length }, signal });
    if (!bytes) throw new Error('there is no such file');
    return { data: new Uint8Array(bytes).buffer };
  }

  async function decompress(data: ArrayBuffer, compression: Compression): Promise<ArrayBuffer> {
    if (compression > Compression.Gzip) throw new Error('only gzip compression is read');
    const bytes = await fetcher.gunzipIfNeeded(new Uint8Array(data));
    return new Uint8Array(bytes).buffer;
  }

  const source = { getBytes, getKey: () => redactUrl(url) };
  return new PMTiles(source, undefined, decompress);
}

function describeTiles(header: Header, metadata: TileInfo): TileInfo {
  const { minLon, minLat, maxLon, maxLat } = header;
  return {
    minzoom: header.minZoom,
    maxzoom: header.maxZoom,
    bounds: minLon < maxLon ? [minLon, minLat, maxLon, maxLat] : undefined,
    format: header.tileType === TileType.Mvt ? 'pbf' : 'image',
    attribution: metadata.attribution,
    vector_layers: metadata.vector_layers,
    encoding: metadata.encoding,
  };
}
