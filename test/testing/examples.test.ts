// The examples are what plugin authors copy, so they have to be short and free of faults.
import { readdirSync, readFileSync } from 'node:fs';
import { parseGeoJSON } from 'burin';
import { checkRenderer } from 'burin/testing';
import { expect, test } from 'vitest';

const EXAMPLES = readdirSync('examples');
/** The railway's features come from tiles, and test/sources checks it. */
const EXAMPLES_WITH_DATA = EXAMPLES.filter((name) => name !== 'railway');

test.each(EXAMPLES)('the %s example is under 40 lines', (name) => {
  const source = readFileSync(`examples/${name}/${name}.ts`, 'utf8');

  expect(source.split('\n').length).toBeLessThan(40);
});

test.each(EXAMPLES)('the %s example is in the gallery', (name) => {
  const gallery = readFileSync('docs/gallery.md', 'utf8');

  expect(gallery).toContain(`--plugin examples/${name}/${name}.ts`);
});

test.each(EXAMPLES_WITH_DATA)('the %s example has no faults', async (name) => {
  const { default: renderers } = await import(`../../examples/${name}/${name}.ts`);
  const json = readFileSync(`examples/${name}/${name}.geojson`, 'utf8');
  const { features } = parseGeoJSON(json, renderers);

  expect(await checkRenderer(renderers, features.slice(0, 3))).toEqual([]);
});
