// Finds a distance that no feature of a layer draws beyond, from the style alone. A feature that is
// further than that from the view is skipped before it is decoded.

import { strokeReach } from '../style/reach.js';
import type { LayerProperties } from './layer-properties.js';

/** This leaves room for a fill's outline, and for the smooth edge of any shape. */
const SPARE_PX = 2;

/** In CSS pixels. It is `Infinity` if a size is taken from the data, and so may be anything. */
export function findMaxReachPx(layer: LayerProperties, zoom: number): number {
  const { type } = layer.json;
  const read = layer.createReader(undefined, zoom);
  const largest = (name: string): number => {
    if (layer.isDataDriven(name)) {
      // An expression that fails gives the property's default.
      return Math.max(largestOutput(layer.jsonOf(name)), largestOutput(layer.defaultOf(name)));
    }
    const value = read<number | number[]>(name);
    return Array.isArray(value) ? Math.hypot(value[0], value[1]) : Math.abs(value);
  };

  switch (type) {
    case 'fill':
    case 'fill-extrusion':
      return largest(`${type}-translate`) + SPARE_PX;
    case 'line':
      return lineReachPx(largest) + largest('line-translate') + SPARE_PX;
    case 'circle': {
      const radiusPx = largest('circle-radius') + largest('circle-stroke-width');
      return radiusPx + largest('circle-translate') + SPARE_PX;
    }
    case 'symbol':
      // Labels are gathered cell by cell, and a cell needs only those that are anchored in it.
      return 0;
    default:
      return Infinity;
  }
}

function lineReachPx(largest: (name: string) => number): number {
  // The sharpest join and the longest cap are assumed.
  return strokeReach({
    width: largest('line-width') + largest('line-blur'),
    gap: largest('line-gap-width'),
    offset: largest('line-offset'),
    join: 'miter',
    miterLimit: largest('line-miter-limit'),
    cap: 'square',
  });
}

/** The largest magnitude that a number's expression or legacy function can give. */
export function largestOutput(value: unknown): number {
  if (typeof value === 'number') return Math.abs(value);

  const outputs = Array.isArray(value) ? outputsOfExpression(value) : outputsOfFunction(value);
  if (!outputs) return Infinity;

  let largest = 0;
  for (const output of outputs) {
    largest = Math.max(largest, largestOutput(output));
  }
  return largest;
}

/** The values that an expression chooses or blends between, or `undefined` if it calculates. */
function outputsOfExpression([operator, ...operands]: unknown[]): unknown[] | undefined {
  const everySecondFrom = (first: number): unknown[] =>
    operands.filter((_operand, index) => index >= first && (index - first) % 2 === 0);
  const fallback = operands.slice(-1);

  switch (operator) {
    case 'interpolate':
      return everySecondFrom(3);
    case 'step':
      return everySecondFrom(1);
    case 'match':
      return everySecondFrom(2).concat(fallback);
    case 'case':
      return everySecondFrom(1).concat(fallback);
    default:
      return undefined;
  }
}

function outputsOfFunction(value: unknown): unknown[] | undefined {
  const { type, stops, default: fallback = 0 } = (value ?? {}) as Record<string, unknown>;
  if (type === 'identity' || !Array.isArray(stops)) return undefined;
  return stops.map(([, output]: unknown[]) => output).concat(fallback);
}
