// simplestyle-spec 1.1.0: colours and widths in a feature's own properties, as geojson.io and GitHub write and read them.

import type { Feature, Properties } from '../../features/feature.js';
import { tryParseColor } from './color.js';
import { DEFAULT_RADIUS_PX, type Style } from './style.js';

export const DEFAULT_STYLE = Object.freeze({
  fill: Object.freeze({ color: '#a9cbe3' }),
  stroke: Object.freeze({ color: '#27597f', width: 1.25, cap: 'round' }),
  dot: Object.freeze({
    color: '#e0532f',
    radius: DEFAULT_RADIUS_PX,
    stroke: Object.freeze({ color: '#fff', width: 1 }),
  }),
}) satisfies Style;

const MAX_WARNINGS = 20;
const MARKER_SCALES: ReadonlyMap<unknown, number> = new Map([
  ['small', 0.75],
  ['medium', 1],
  ['large', 1.5],
]);

export interface SimpleStyleOptions {
  /** Told once of each property whose value cannot be used. */
  warn?: (message: string) => void;
}

/** A layer style in which each feature's simplestyle properties come before `base`. */
export function simpleStyle(
  base: Style = DEFAULT_STYLE,
  { warn }: SimpleStyleOptions = {},
): (feature: Feature<object>) => Style {
  const told = new Set<string>();
  const tell = (message: string): void => {
    if (told.size >= MAX_WARNINGS || told.has(message)) return;
    told.add(message);
    warn?.(message);
  };
  return (feature) => {
    const properties = feature.properties as Properties | null;
    if (!properties || !hasSimpleStyle(properties)) return base;
    const read = <T>(name: string, parse: (value: unknown) => T | undefined): T | undefined => {
      const value = properties[name];
      if (value === undefined || value === null || value === '') return undefined;
      const parsed = parse(value);
      if (parsed === undefined) tell(`ignored the property "${name}": ${JSON.stringify(value)}`);
      return parsed;
    };
    const { fill, stroke, dot } = base;
    read('marker-symbol', () => undefined);
    const markerScale = read('marker-size', (size) => MARKER_SCALES.get(size)) ?? 1;
    return {
      ...base,
      fill: overlaid(fill, {
        color: read('fill', colorOf),
        opacity: read('fill-opacity', amountOf),
      }),
      stroke: overlaid(stroke, {
        color: read('stroke', colorOf),
        opacity: read('stroke-opacity', amountOf),
        width: read('stroke-width', amountOf),
      }),
      dot: overlaid(dot, {
        color: read('marker-color', colorOf),
        radius: markerScale === 1 ? undefined : (dot?.radius ?? DEFAULT_RADIUS_PX) * markerScale,
      }),
    };
  };
}

function hasSimpleStyle(properties: Properties): boolean {
  const { fill, stroke } = properties;
  return (
    (fill ??
      stroke ??
      properties['fill-opacity'] ??
      properties['stroke-opacity'] ??
      properties['stroke-width'] ??
      properties['marker-color'] ??
      properties['marker-size'] ??
      properties['marker-symbol']) !== undefined
  );
}

function overlaid<T extends object>(base: T | undefined, changes: NoInfer<T>): T | undefined {
  const given = Object.entries(changes).filter(([, value]) => value !== undefined);
  return given.length === 0 ? base : ({ ...base, ...Object.fromEntries(given) } as T);
}

/** The specification lets hex colours go without their "#". */
function colorOf(value: unknown): string | undefined {
  if (typeof value !== 'string') return undefined;
  if (value === 'none') return 'transparent';
  const color = /^([\da-f]{3}){1,2}$/i.test(value) ? `#${value}` : value;
  return tryParseColor(color) && color;
}

function amountOf(value: unknown): number | undefined {
  const amount = typeof value === 'string' ? Number(value.replace(/px$/, '')) : value;
  return typeof amount === 'number' && amount >= 0 && amount < Infinity ? amount : undefined;
}
