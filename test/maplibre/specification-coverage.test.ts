// Holds three things together: the style specification, the compiler and docs/maplibre.md.

import { readFileSync } from 'node:fs';
import { latest } from '@maplibre/maplibre-gl-style-spec';
import { describe, expect, test } from 'vitest';
import { PAINTERS } from '../../src/maplibre/paint/painters.js';
import { NOT_DRAWN } from '../../src/maplibre/unsupported.js';

/** Properties that are ignored with no warning. */
const WITHOUT_EFFECT = [
  'circle-pitch-alignment',
  'circle-pitch-scale',
  'raster-fade-duration',
  'symbol-avoid-edges',
];
const IGNORED_PROPERTIES = [...NOT_DRAWN, ...WITHOUT_EFFECT].sort();

/** The files under src/maplibre/ that turn properties into styles. */
const COMPILER_FILES = [
  'compile-layer.ts',
  'property-values.ts',
  'paint/circle.ts',
  'paint/fill.ts',
  'paint/line.ts',
  'paint/raster.ts',
  'paint/terrain.ts',
  'symbols/symbol-appearance.ts',
  'symbols/symbol-styler.ts',
  'symbols/text-position.ts',
];

const LAYER_TYPES = [...Object.keys(PAINTERS), 'symbol'];

/** An extrusion's properties are left out, because only its footprint is drawn. */
const SPECIFIED_PROPERTIES = LAYER_TYPES.filter((type) => type !== 'fill-extrusion')
  .flatMap((type) => Object.keys({ ...latest[`layout_${type}`], ...latest[`paint_${type}`] }))
  .filter((name) => name !== 'visibility');

/** Code names a property either in full, or in a template such as `${prefix}-color`. */
function isNamedIn(code, property) {
  const ending = property.replace(/^[a-z]+/, '');
  return code.includes(`'${property}'`) || code.includes('}' + ending + '`');
}

test('the compiler reads every property in the specification but those known to be ignored', () => {
  const code = COMPILER_FILES.map((file) => readFileSync(`src/maplibre/${file}`, 'utf8')).join();
  const unread = SPECIFIED_PROPERTIES.filter((property) => !isNamedIn(code, property));
  expect(unread.sort()).toEqual(IGNORED_PROPERTIES);
});

describe("the docs' section on support", () => {
  const [, section] = readFileSync('docs/maplibre.md', 'utf8').split('## Support');

  test('lists exactly the properties that are ignored', () => {
    const quotedWords = Array.from(section.matchAll(/`([a-z-]+)`/g), ([, word]) => word);
    const properties = quotedWords.filter((word) => SPECIFIED_PROPERTIES.includes(word));
    expect(properties.sort()).toEqual(IGNORED_PROPERTIES);
  });

  test('names every type of layer', () => {
    const unnamed = LAYER_TYPES.filter((type) => !section.includes(`\`${type}\``));
    expect(unnamed).toEqual([]);
  });
});
