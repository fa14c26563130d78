// The documents that describe the served maps.

import { MAX_LATITUDE } from '../geometry/mercator.js';
import type { Description, Recipe } from '../pool/jobs.js';
import { MAX_ZOOM } from './url-jobs.js';

export interface ServedMap extends Description {
  readonly id: string;
  readonly recipe: Recipe;
}

export function tileJSON(
  { id, bounds: [west, south, east, north] = [-180, -90, 180, 90], view, attribution }: ServedMap,
  root: string,
  size: number | undefined,
): Record<string, unknown> {
  const [left, right] = west >= -180 && east <= 180 && west <= east ? [west, east] : [-180, 180];
  const fitted = Math.max(
    0,
    Math.min(14, Math.round(Math.log2(1024 / Math.max(east - west, north - south, 1e-3)))),
  );
  const [lon, lat] = view?.center ?? [
    (west + east) / 2 - (west + east > 360 ? 360 : 0),
    (south + north) / 2,
  ];
  return {
    tilejson: '3.0.0',
    name: id,
    attribution,
    scheme: 'xyz',
    format: 'png',
    type: 'baselayer',
    tileSize: size ?? 256,
    minzoom: 0,
    maxzoom: MAX_ZOOM - 2,
    // A map has its background, and symbols that overhang, beyond its data.
    bounds: [-180, -MAX_LATITUDE, 180, MAX_LATITUDE],
    center: [
      Math.max(left, Math.min(right, lon)),
      lat,
      Math.max(0, Math.round((view?.zoom ?? fitted - 1) + Number(size !== 512))),
    ],
    tiles: [`${urlOf(id, root)}${size ? `/${size}` : ''}/{z}/{x}/{y}.png`],
  };
}

/** A style that shows the rendered tiles. The map's own is not given out, since it may hold keys and paths. */
export function rasterStyle(map: ServedMap, root: string): object {
  const { center, maxzoom, attribution } = tileJSON(map, root, 512) as {
    center: number[];
    maxzoom: number;
    attribution: string;
  };
  const source = {
    type: 'raster',
    tiles: [`${urlOf(map.id, root)}/512/{z}/{x}/{y}{ratio}.png`],
    tileSize: 512,
    maxzoom,
    attribution,
  };
  return {
    version: 8,
    name: map.id,
    center: center.slice(0, 2),
    zoom: center[2],
    sources: { rendered: source },
    layers: [{ id: 'rendered', type: 'raster', source: 'rendered' }],
  };
}

export function styleList(maps: Iterable<ServedMap>, root: string): object[] {
  return [...maps].map(({ id }) => ({
    version: 8,
    name: id,
    id,
    url: `${urlOf(id, root)}/style.json`,
  }));
}

function urlOf(id: string, root: string): string {
  return `${root}/styles/${encodeURIComponent(id)}`;
}
