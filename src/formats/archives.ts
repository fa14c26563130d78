import { Gunzip, unzipSync } from 'fflate';
import { checkSize, LimitError, LIMITS } from './limits.js';
import type { DataFile } from './reading.js';
import { grouped, SIDECARS } from './sidecars.js';

const SPATIAL = /\.(shp|kml|gpx|fgb|geojson|geojson[ls]|geojsonseq|ndjson|jsonl|topojson)$/i;
/** These may be only notes on the data, so they are read if there is nothing else. */
const GENERAL = /\.(json|csv|tsv)$/i;
const PLAIN = /\.(txt|wkt)$/i;
const PACKED = /\.(zip|kmz|gz)$/i;
const IMAGE = /\.(png|jpe?g|gif|webp)$/i;
/** What a Mac adds to a zip. */
const HIDDEN = /(^|[/\\])(__MACOSX[/\\]|\._)/;
const GZIP_STEP = 1 << 14;

/** The data files in a zip or a KMZ, or the one whose name is `layer`. */
export function unzipped(
  bytes: Uint8Array,
  layer: string | undefined,
): { files: DataFile[]; warnings: string[] } {
  const sizes = new Map<string, number>();
  let entries = 0;
  unzip(bytes, (name, size) => {
    if (++entries > LIMITS.zipEntries)
      throw new LimitError(`it has more than ${LIMITS.zipEntries} files, which is the limit`);
    if (!HIDDEN.test(name)) sizes.set(name, size + (sizes.get(name) ?? 0));
    return false;
  });
  const names = [...sizes.keys()];
  if (names.includes('[Content_Types].xml') || names.includes('content.xml'))
    throw new TypeError('it is a spreadsheet or a document; save it as CSV');
  const data = [SPATIAL, GENERAL, PLAIN].map((kind) =>
    names.filter((name) => kind.test(name)).sort(),
  );
  const chosen =
    layer === undefined
      ? data.find(({ length }) => length > 0)
      : data
          .flat()
          .filter((name) => [name, stemOf(name), stemOf(name).split('/').pop()].includes(layer));
  if (!chosen)
    throw new RangeError(
      `it has no file that can be drawn; it has ${names.slice(0, 8).join(', ') || 'nothing'}`,
    );
  if (chosen.length === 0)
    throw new RangeError(
      `there is no layer "${layer}"; there is ${data.flat().map(stemOf).join(', ')}`,
    );

  const isKMZ = chosen.some((name) => /\.kml$/i.test(name));
  const sidecars = new Set(
    chosen.flatMap((name) =>
      SIDECARS.map((extension) => `${stemOf(name)}.${extension}`.toLowerCase()),
    ),
  );
  const wanted = new Set([
    ...chosen,
    ...names.filter((name) => sidecars.has(name.toLowerCase()) || (isKMZ && IMAGE.test(name))),
  ]);
  checkSize(
    [...wanted].reduce((sum, name) => sum + sizes.get(name)!, 0),
    LIMITS.unzippedBytes,
    'unzipped, it is',
  );
  const files = new Map(Object.entries(unzip(bytes, (name) => wanted.has(name))));
  const all = grouped([...wanted].map((name) => ({ name, bytes: files.get(name)! })));
  const passed =
    layer === undefined
      ? names.filter((name) => !chosen.includes(name) && (GENERAL.test(name) || PACKED.test(name)))
      : [];
  return {
    files: all
      .filter(({ name }) => chosen.includes(name))
      .map((file) => (/\.kml$/i.test(file.name) ? { ...file, sidecars: files } : file)),
    warnings: passed
      .slice(0, 8)
      .map(
        (name) =>
          `ignored ${name}; ${PACKED.test(name) ? 'unpack it' : 'name it with --layer'} to draw it`,
      ),
  };
}

/** No file gets more room than the zip says it needs, so one that lies cannot fill the memory. */
function unzip(
  bytes: Uint8Array,
  isWanted: (name: string, size: number) => boolean,
): Record<string, Uint8Array> {
  try {
    return unzipSync(bytes, { filter: ({ name, originalSize }) => isWanted(name, originalSize) });
  } catch (cause) {
    if (cause instanceof LimitError) throw cause;
    throw new SyntaxError(
      bytes[6] & 1
        ? 'the zip has a password; unzip it first'
        : 'the zip is damaged, cut short, or packed in an unusual way; unzip it first',
      { cause },
    );
  }
}

export function gunzipped(bytes: Uint8Array): Uint8Array {
  const chunks: Uint8Array[] = [];
  let size = 0;
  const stream = new Gunzip((chunk) => {
    if ((size += chunk.length) > LIMITS.unzippedBytes)
      throw new LimitError(`unzipped, it is past the limit of ${LIMITS.unzippedBytes >> 20} MB`);
    chunks.push(chunk);
  });
  try {
    for (let at = 0; at < bytes.length; at += GZIP_STEP)
      stream.push(bytes.subarray(at, at + GZIP_STEP), at + GZIP_STEP >= bytes.length);
  } catch (cause) {
    throw cause instanceof LimitError
      ? cause
      : new SyntaxError('the gzip is damaged or cut short', { cause });
  }
  const whole = new Uint8Array(size);
  for (const chunk of chunks.reverse()) whole.set(chunk, (size -= chunk.length));
  return whole;
}

function stemOf(name: string): string {
  return name.replace(/\.[^./]*$/, '');
}
