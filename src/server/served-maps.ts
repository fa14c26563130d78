import type { MapDefinition, MapDescription } from '../pool/jobs.js';
import { notFound, quote } from './http-error.js';

/** One of the maps that the service was started with. */
export interface ServedMap extends MapDescription {
  /** Its name in URLs. */
  readonly id: string;
  readonly definition: MapDefinition;
}

/** The served maps, by id. */
export type ServedMaps = ReadonlyMap<string, ServedMap>;

/** Throws a 404 if there is no such map. */
export function getServedMap(maps: ServedMaps, id: string): ServedMap {
  const map = maps.get(id);
  if (!map) throw notFound(`there is no style ${quote(id)}; see /styles.json`);
  return map;
}
