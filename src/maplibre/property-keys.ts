// Finds which properties a layer may read from a feature, so that only those need to be decoded.
// Each function errs on the side of finding too many. It returns false if the names cannot be known
// in advance.

import { type LayerJSON, PROPERTY_TOKEN } from './layer-json.js';

// These are searched for in the text of a layer's JSON.
export const READS_GEOMETRY = /\["(within|distance)"/;
export const READS_STATE = /\["feature-state"/;
export const READS_ID = /\["id"\]|"\$id"/;

/** Adds the properties that a layer's paint and layout read to `keys`. */
export function collectStyleKeys(layer: LayerJSON, keys: Set<string>): boolean {
  return collectFrom(layer.paint, keys, keys) && collectFrom(layer.layout, keys, keys);
}

/** Adds the properties that a filter reads to `keys`, or to `presenceKeys` for a `has`. */
export function collectFilterKeys(
  layer: LayerJSON,
  keys: Set<string>,
  presenceKeys: Set<string>,
): boolean {
  return collectFrom(layer.filter, keys, presenceKeys);
}

function collectFrom(value: unknown, keys: Set<string>, presenceKeys: Set<string>): boolean {
  if (typeof value === 'string' && value.includes('{')) {
    for (const [, key] of value.matchAll(PROPERTY_TOKEN)) {
      keys.add(key);
    }
  }
  if (typeof value !== 'object' || value === null) return true;

  if (Array.isArray(value)) {
    // Both ["get", "name"] and a legacy filter such as ["==", "name", 1] have the key second.
    const operator: unknown = value[0];
    const operand: unknown = value[1];
    const testsPresence = operator === 'has' || operator === '!has';
    const keysToExtend = testsPresence ? presenceKeys : keys;
    if (typeof operand === 'string') keysToExtend.add(operand);

    const hasComputedKey =
      (operator === 'get' || operator === 'has') && typeof operand !== 'string';
    if (operator === 'properties' || hasComputedKey) return false;
  } else if ('property' in value && typeof value.property === 'string') {
    // This is a legacy function.
    keys.add(value.property);
  }
  const children: unknown[] = Array.isArray(value) ? value : Object.values(value);
  return children.every((child) => collectFrom(child, keys, presenceKeys));
}
