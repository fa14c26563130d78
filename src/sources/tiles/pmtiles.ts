import { Compression, PMTiles, TileType } from 'pmtiles';
import { type Fetcher, shown } from '../fetcher.js';
import type { Archive, TileInfo } from './archive.js';

/** A PMTiles archive, in a file or by HTTP range. */
export async function openPMTiles(url: URL, fetcher: Fetcher): Promise<Archive> {
  const getBytes = async (
    offset: number,
    length: number,
    signal?: AbortSignal,
  ): Promise<{ data: ArrayBuffer }> => {
    const bytes = await fetcher.get(url, { range: { offset, length }, signal });
    if (!bytes) throw new Error('there is no such file');
    return { data: new Uint8Array(bytes).buffer };
  };
  const decompress = async (data: ArrayBuffer, compression: Compression): Promise<ArrayBuffer> => {
    if (compression > Compression.Gzip) throw new Error('only gzip compression is read');
    return new Uint8Array(await fetcher.unzipped(new Uint8Array(data))).buffer;
  };
  const archive = new PMTiles({ getBytes, getKey: () => shown(url) }, undefined, decompress);
  try {
    const { minZoom, maxZoom, minLon, minLat, maxLon, maxLat, tileType } =
      await archive.getHeader();
    const { attribution, vector_layers, encoding } = ((await archive.getMetadata()) ??
      {}) as TileInfo;
    const isVector = tileType === TileType.Mvt;
    return {
      info: {
        minzoom: minZoom,
        maxzoom: maxZoom,
        bounds: minLon < maxLon ? [minLon, minLat, maxLon, maxLat] : undefined,
        format: isVector ? 'pbf' : 'image',
        attribution,
        vector_layers,
        encoding,
      },
      async read({ z, x, y }, signal) {
        const tile = await archive.getZxy(z, x, y, signal);
        return tile ? new Uint8Array(tile.data) : isVector ? new Uint8Array(0) : undefined;
      },
      nameOf: ({ z, x, y }) => `tile ${z}/${x}/${y} of ${shown(url)}`,
    };
  } catch (cause) {
    throw new Error(`cannot read ${shown(url)} as PMTiles: ${(cause as Error).message}`, { cause });
  }
}
