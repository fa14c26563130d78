// A real style says the same things in layer after layer: a road's casing and its centre share a
// filter, and a dozen label layers share one long `text-field`. Checking each of those only once
// takes a fraction of the time.

import type { StyleSpecification } from '@maplibre/maplibre-gl-style-spec';

type JSONObject = Record<string, unknown>;

/** The types of layer that a style has many of. */
const COMMON_TYPES = ['fill', 'line', 'symbol', 'circle'];
/** Whether this property is valid depends on the layer's source too. */
const DEPENDS_ON_SOURCE = 'line-gradient';
/** The fields of a layer that are checked without regard to its other fields, but for its type. */
const INDEPENDENT_FIELDS = ['filter', 'minzoom', 'maxzoom'];

/** The values that have been seen in one place: a type of layer, or its paint or layout. */
class SeenValues {
  private readonly primitives = new Map<string, Set<unknown>>();
  private readonly objects = new Map<string, Set<unknown>>();

  /** Notes a value, and says whether it is the first time that the name has it. */
  isNew(name: string, value: unknown): boolean {
    const isPrimitive = typeof value !== 'object';
    const byName = isPrimitive ? this.primitives : this.objects;
    const seen = byName.get(name) ?? new Set();
    byName.set(name, seen);

    const sizeBefore = seen.size;
    seen.add(isPrimitive ? value : JSON.stringify(value));
    return seen.size > sizeBefore;
  }
}

type SeenInLayers = Record<'fields' | 'paint' | 'layout', SeenValues>;

/**
 * A copy of an unchecked style that lacks each filter and property which an earlier layer of the
 * same type has too. If the copy is valid, so is the style.
 */
export function withoutRepeats(style: StyleSpecification): StyleSpecification {
  const seenByType = new Map<unknown, SeenInLayers>();
  for (const type of COMMON_TYPES) {
    seenByType.set(type, {
      fields: new SeenValues(),
      paint: new SeenValues(),
      layout: new SeenValues(),
    });
  }

  const layers = style.layers.map((layer: unknown) => {
    const seen = isObject(layer) && seenByType.get(layer.type);
    return seen ? layerWithoutRepeats(layer, seen) : layer;
  });
  return { ...style, layers } as StyleSpecification;
}

function layerWithoutRepeats(layer: JSONObject, seen: SeenInLayers): JSONObject {
  const entries: [string, unknown][] = [];
  for (const [field, value] of Object.entries(layer)) {
    if ((field === 'paint' || field === 'layout') && isObject(value)) {
      const kept = Object.entries(value).filter(
        ([name, json]) => name === DEPENDS_ON_SOURCE || seen[field].isNew(name, json),
      );
      if (kept.length > 0) entries.push([field, Object.fromEntries(kept)]);
    } else if (!INDEPENDENT_FIELDS.includes(field) || seen.fields.isNew(field, value)) {
      entries.push([field, value]);
    }
  }
  return Object.fromEntries(entries);
}

function isObject(value: unknown): value is JSONObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
