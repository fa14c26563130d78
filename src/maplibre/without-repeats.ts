// A real style says the same things in layer after layer: a road's casing and its centre share a
// filter, and a dozen label layers share one long `text-field`. Checking each of those only once
// takes a fraction of the time.

import type { StyleSpecification } from '@maplibre/maplibre-gl-style-spec';

type JSONObject = Record<string, unknown>;
/** Says whether a layer is the first of its type to give this value to this name. */
type IsFirst = (name: string, value: unknown) => boolean;

/** The types of layer that a style has many of. */
const COMMON_TYPES: readonly unknown[] = ['fill', 'line', 'symbol', 'circle'];
/** Whether this property is valid depends on the layer's source too. */
const DEPENDS_ON_SOURCE = 'line-gradient';

/**
 * A copy of an unchecked style that lacks each filter and property which an earlier layer of the
 * same type has too. If the copy is valid, so is the style.
 */
export function withoutRepeats(style: StyleSpecification): StyleSpecification {
  const seen = new Set<string>();

  const layers = style.layers.map((layer: unknown) => {
    if (!isObject(layer) || !COMMON_TYPES.includes(layer.type)) return layer;

    const isFirst: IsFirst = (name, value) => {
      const key = `${layer.type as string} ${name} ${JSON.stringify(value)}`;
      const isNew = !seen.has(key);
      seen.add(key);
      return isNew;
    };
    return layerWithoutRepeats(layer, isFirst);
  });
  return { ...style, layers } as StyleSpecification;
}

function layerWithoutRepeats(layer: JSONObject, isFirst: IsFirst): JSONObject {
  const entries: [string, unknown][] = [];
  for (const [field, value] of Object.entries(layer)) {
    const hasProperties = (field === 'paint' || field === 'layout') && isObject(value);
    if (hasProperties) {
      const kept = Object.entries(value).filter(
        ([name, json]) => name === DEPENDS_ON_SOURCE || isFirst(`${field}.${name}`, json),
      );
      if (kept.length > 0) entries.push([field, Object.fromEntries(kept)]);
    } else if (field !== 'filter' || isFirst(field, value)) {
      entries.push([field, value]);
    }
  }
  return Object.fromEntries(entries);
}

function isObject(value: unknown): value is JSONObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
