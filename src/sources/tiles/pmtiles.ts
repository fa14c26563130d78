import {
  bytesToHeader,
  Compression,
  type Header,
  PMTiles,
  type RangeResponse,
  TileType,
} from 'pmtiles';
import type { Fetcher } from '../fetcher.js';
import { redactUrl } from '../redact-url.js';
import { SourceError } from '../source-errors.js';
import type { Archive, TileInfo } from './archive.js';

const SIGNATURE = 'PMTiles';
const HEADER_LENGTH = 127;
const VECTOR_FORMATS: ReadonlyMap<TileType, string> = new Map([
  [TileType.Mvt, 'pbf'],
  [TileType.Mlt, 'mlt'],
]);

/** Opens a PMTiles archive, which is read from a file or by HTTP range requests. */
export async function openPMTiles(url: URL, fetcher: Fetcher): Promise<Archive> {
  const name = redactUrl(url);
  const reader = createReader(url, fetcher);
  try {
    const header = await reader.getHeader();
    // Reading the last byte shows up a file that was cut short, whichever tiles a view needs.
    const readingLastByte = reader.source.getBytes(declaredLength(header) - 1, 1);
    const [metadata] = await Promise.all([reader.getMetadata(), readingLastByte]);
    return {
      info: describeTiles(header, metadata ?? {}),
      name,
      isIndexed: true,
      async read({ z, x, y }, signal) {
        const tile = await reader.getZxy(z, x, y, signal).catch((cause: Error) => {
          if (signal.aborted || cause instanceof SourceError) throw cause;
          throw createReadError(name, cause);
        });
        return tile && new Uint8Array(tile.data);
      },
      nameOf: ({ z, x, y }) => `tile ${z}/${x}/${y} of ${name}`,
    };
  } catch (cause) {
    throw createReadError(name, cause as Error);
  }
}

function createReadError(name: string, cause: Error): Error {
  return new Error(`cannot read ${name} as PMTiles: ${cause.message}`, { cause });
}

/** The length of the whole file according to its header. The sections may come in any order. */
function declaredLength(header: Header): number {
  const sections = [
    [header.rootDirectoryOffset, header.rootDirectoryLength],
    [header.jsonMetadataOffset, header.jsonMetadataLength],
    [header.leafDirectoryOffset, header.leafDirectoryLength],
    [header.tileDataOffset, header.tileDataLength],
  ];
  return sections.reduce(
    (end, [offset = 0, length = 0]) => (length > 0 ? Math.max(end, offset + length) : end),
    HEADER_LENGTH,
  );
}

/** Given all the bytes of a small file, tells whether it should have had more. */
function isCutShort(file: Uint8Array<ArrayBuffer>): boolean {
  const start = new TextDecoder().decode(file.subarray(0, SIGNATURE.length));
  if (!SIGNATURE.startsWith(start)) throw new Error('it does not start with "PMTiles"');
  return file.length < HEADER_LENGTH || file.length < declaredLength(bytesToHeader(file.buffer));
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

    const copy = new Uint8Array(bytes);
    // The first read has a fixed length, which may be more than a small file has.
    const lacksBytes = copy.length < length && (offset > 0 || isCutShort(copy));
    if (lacksBytes) throw new Error('the file is cut short; download or copy it again');
    return { data: copy.buffer };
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
    format: VECTOR_FORMATS.get(header.tileType) ?? 'image',
    attribution: metadata.attribution,
    vector_layers: metadata.vector_layers,
    encoding: metadata.encoding,
  };
}
