import { type LayerJSON, PROPERTY_TOKEN } from './layer-json.js';

/**
 * Adds to `keys` the name of every property that a layer may read from a feature, so that only
 * those need to be decoded. It errs on the side of adding too many. It returns false if the names
 * cannot be known in advance.
 */
export function collectPropertyKeys(layer: LayerJSON, keys: Set<string>): boolean {
  return [layer.filter, layer.paint, layer.layout].every((value) => collectFrom(value, keys));
}

function collectFrom(value: unknown, keys: Set<string>): boolean {
  if (typeof value === 'string') {
    for (const [, key] of value.matchAll(PROPERTY_TOKEN)) {
      keys.add(key);
    }
  }
  if (typeof value !== 'object' || value === null) return true;

  if (Array.isArray(value)) {
    // Both ["get", "name"] and a legacy filter such as ["==", "name", 1] have the key second.
    const [operator, operand] = value as unknown[];
    if (typeof operand === 'string') keys.add(operand);

    const hasComputedKey =
      (operator === 'get' || operator === 'has') && typeof operand !== 'string';
    if (operator === 'properties' || hasComputedKey) return false;
  } else if ('property' in value && typeof value.property === 'string') {
    // This is a legacy function.
    keys.add(value.property);
  }
  return Object.values(value).every((child) => collectFrom(child, keys));
}
