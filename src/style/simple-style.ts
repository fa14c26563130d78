// simplestyle-spec 1.1.0 keeps colours and widths in a feature's own properties. It is what
// geojson.io and GitHub write and read.

import type { Feature, Properties } from '../../features/feature.js';
import { isAmount } from './amount.js';
import { tryParseColor } from './color.js';
import { DEFAULT_RADIUS_PX, type Dot, type Fill, type Stroke, type Style } from './style.js';

/** The options of `simpleStyle`. */
export interface SimpleStyleOptions {
  /**
   * Called when a property's value cannot be used: once for each distinct message, and at most 20
   * times. By default such values are ignored in silence.
   */
  warn?: (message: string) => void;
}

type Warn = (message: string) => void;

/** Turns a property's value into a style's, or gives undefined if it cannot be used. */
type Parser<T> = (value: unknown) => T | undefined;

/** How features look in a layer that is given no style. */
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
/** Three or six hex digits. The specification lets a colour go without its "#". */
const BARE_HEX_COLOR = /^([\da-f]{3}){1,2}$/i;

/**
 * Makes a layer style that honours each feature's simplestyle properties, such as `fill` and
 * `stroke-width`. Whatever a feature leaves out comes from `base`, which by default is the style of
 * a layer that is given none.
 */
export function simpleStyle(
  base: Style = DEFAULT_STYLE,
  { warn }: SimpleStyleOptions = {},
): (feature: Feature<object>) => Style {
  const warnOnce = limitWarnings(warn);

  return (feature) => {
    const properties = feature.properties as Properties | null;
    if (!properties || !hasSimpleStyle(properties)) return base;
    return applySimpleStyle(base, properties, warnOnce);
  };
}

/** Wraps `warn` so that it hears no message twice, and only so many in all. */
function limitWarnings(warn: Warn | undefined): Warn {
  const reported = new Set<string>();

  return (message) => {
    if (reported.size >= MAX_WARNINGS || reported.has(message)) return;
    reported.add(message);
    warn?.(message);
  };
}

/** This runs for every feature, so it names each property, which is faster than a loop. */
function hasSimpleStyle(properties: Properties): boolean {
  const anyValue =
    properties['fill'] ??
    properties['stroke'] ??
    properties['fill-opacity'] ??
    properties['stroke-opacity'] ??
    properties['stroke-width'] ??
    properties['marker-color'] ??
    properties['marker-size'] ??
    properties['marker-symbol'];
  return anyValue !== undefined;
}

function applySimpleStyle(base: Style, properties: Properties, warn: Warn): Style {
  function read<T>(name: string, parse: Parser<T>): T | undefined {
    const value = properties[name];
    if (value === undefined || value === null || value === '') return undefined;

    const parsed = parse(value);
    if (parsed === undefined) warn(`ignored the property "${name}": ${JSON.stringify(value)}`);
    return parsed;
  }

  // Symbols are not drawn. The property is read only so that it gives a warning.
  read('marker-symbol', rejectValue);
  const markerScale = read('marker-size', parseMarkerSize) ?? 1;
  const baseRadius = base.dot?.radius ?? DEFAULT_RADIUS_PX;

  const fill = override<Fill>(base.fill, {
    color: read('fill', parseSimpleColor),
    opacity: read('fill-opacity', parseAmount),
  });
  const stroke = override<Stroke>(base.stroke, {
    color: read('stroke', parseSimpleColor),
    opacity: read('stroke-opacity', parseAmount),
    width: read('stroke-width', parseAmount),
  });
  const dot = override<Dot>(base.dot, {
    color: read('marker-color', parseSimpleColor),
    radius: markerScale === 1 ? undefined : baseRadius * markerScale,
  });
  return { ...base, fill, stroke, dot };
}

/** Copies a part of a style with those changes that are defined. With none, it is not copied. */
function override<Part extends object>(base: Part | undefined, changes: Part): Part | undefined {
  const definedChanges = Object.entries(changes).filter(([, value]) => value !== undefined);
  if (definedChanges.length === 0) return base;
  return { ...base, ...Object.fromEntries(definedChanges) } as Part;
}

function parseSimpleColor(value: unknown): string | undefined {
  if (typeof value !== 'string') return undefined;
  if (value === 'none') return 'transparent';

  const color = BARE_HEX_COLOR.test(value) ? `#${value}` : value;
  return tryParseColor(color) ? color : undefined;
}

/** Accepts a number, or a string such as "2" or "2px". */
function parseAmount(value: unknown): number | undefined {
  const amount = typeof value === 'string' ? Number(value.replace(/px$/, '')) : value;
  return isAmount(amount) ? amount : undefined;
}

function parseMarkerSize(value: unknown): number | undefined {
  return MARKER_SCALES.get(value);
}

function rejectValue(): undefined {
  return undefined;
}
