import type { Topology } from 'topojson-specification';
import type { AnyFeature } from '../engine/coverage.js';
import type { RendererRegistry } from '../engine/renderer-registry.js';
import { FeatureReader, type ParseOptions, recordsOf } from './geojson.js';
import { parseJSON } from './json.js';
import type { Reading } from './reading.js';
import { decodeText } from './text.js';
import { readTopoJSON } from './topojson.js';

export interface ReadOptions extends ParseOptions {
  /** In a file with several named sets of features, such as TopoJSON's objects, the one to read. Default all. */
  layer?: string;
}

/** Reads a data file of any known format. Errors and warnings start with `name`. A file with nothing to draw is an error. */
export function readData(bytes: Uint8Array, name: string, registry?: RendererRegistry, options: ReadOptions = {}): Reading<AnyFeature> {
  try {
    const { features, warnings } = readJSON(parseJSON(decodeText(bytes)), registry, options);
    if (features.length === 0) throw new RangeError(`there is nothing to draw: ${warnings[0] ?? 'it has no features'}`);
    return { features, warnings: warnings.map((warning) => `${name}: ${warning}`) };
  } catch (cause) {
    throw new Error(`${name}: ${(cause as Error).message}`, { cause });
  }
}

/** Reads parsed JSON. Each record is let go once it is read, to save memory, so `json` is spoilt. */
export function readJSON(json: unknown, registry?: RendererRegistry, options: ReadOptions = {}): Reading<AnyFeature> {
  const reader = new FeatureReader(registry?.classes ?? [], options.space ?? 'lonlat');
  if ((json as Topology | null)?.type === 'Topology') {
    readTopoJSON(json as Topology, reader, options.layer);
    return reader.finish();
  }
  const records = recordsOf(json);
  records.forEach((record, i) => {
    reader.add(record, i + 1);
    records[i] = undefined;
  });
  const { features, warnings } = reader.finish();
  return { features, warnings: options.layer === undefined ? warnings : [`ignored the layer "${options.layer}": GeoJSON has no layers`, ...warnings] };
}
