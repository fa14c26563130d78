// Expressions are validated, parsed and evaluated by recursion, so their depth has to be limited.

import type { StyleSpecification } from '@maplibre/maplibre-gl-style-spec';

/** The most levels of brackets in one value. docs/maplibre.md states it too. */
const MAX_NESTING = 512;

/** Throws if a value in a style, such as a filter, is nested too deeply to be read. */
export function checkNesting({ layers, sources, ...otherFields }: StyleSpecification): void {
  checkFields(otherFields, '');

  for (const [id, source] of Object.entries(sources ?? {})) {
    // The GeoJSON reader has its own limit, and skips only the feature that is past it.
    checkFields({ ...source, data: undefined }, `source "${id}": `);
  }

  // Nothing has been validated yet, so a layer may be null, or its id may not be a string.
  for (const [index, layer] of layers.entries()) {
    const { id, paint, layout, ...others } = { ...layer };
    const place = typeof id === 'string' ? `layer "${id}": ` : `layers[${index}]: `;
    for (const fields of [{ id }, others, paint, layout]) {
      checkFields(fields ?? {}, place);
    }
  }
}

function checkFields(fields: object, place: string): void {
  for (const [name, value] of Object.entries(fields)) {
    // Nothing reads this, and a program may have put any object there.
    if (name === 'metadata' || !isDeeperThan(value, MAX_NESTING)) continue;
    throw new RangeError(
      `${place}${name} is nested more than ${MAX_NESTING} deep, which is the limit; ` +
        'one "case", "match" or "any" can take many branches',
    );
  }
}

function isDeeperThan(value: unknown, levels: number): boolean {
  if (typeof value !== 'object' || value === null) return false;
  if (levels === 0) return true;
  const children: unknown[] = Array.isArray(value) ? value : Object.values(value);
  return children.some((child) => isDeeperThan(child, levels - 1));
}
