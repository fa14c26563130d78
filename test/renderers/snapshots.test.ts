import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { RenderEngine } from 'burin';
import { renderImage } from 'burin/node';
import { PNG } from 'pngjs';
import { describe, expect, test } from 'vitest';
import { folderWith } from '../support/folder.js';
import { FURNISHED, renderers, SCENES as PLAIN, SIZINGS } from '../support/scenes.js';
import { compareWithSnapshot } from '../support/snapshot.js';

const SCENES = { ...PLAIN, ...FURNISHED };
const cases = Object.keys(SCENES).flatMap((scene) =>
  Object.keys(SIZINGS).map((sizing) => [scene, sizing]),
);

test.each(cases)('%s looks as it did, at the %s sizing', async (scene, sizing) => {
  const { bytes, warnings } = await renderImage(
    new RenderEngine(SIZINGS[sizing], renderers),
    SCENES[scene],
  );
  expect(warnings).toEqual([]);
  expect(bytes).toMatchImageSnapshot(`${scene}-${sizing}`);
});

test('every registered class is in some scene', () => {
  const shown = new Set(
    Object.values(SCENES).flatMap((scene) =>
      scene.layers.flatMap((layer) => layer.source.known.map((feature) => feature.constructor)),
    ),
  );
  expect(renderers.classes.filter((each) => !shown.has(each)).map((each) => each.name)).toEqual([]);
});

test('no reference is left over', () => {
  const wanted = cases.map((names) => `${names.join('-')}.png`);
  expect(
    readdirSync('snapshots').filter((file) => file.endsWith('.png') && !wanted.includes(file)),
  ).toEqual([]);
});

describe('the matcher', () => {
  const png = (red) =>
    PNG.sync.write(
      Object.assign(new PNG({ width: 1, height: 1 }), { data: Buffer.from([red, 0, 0, 255]) }),
    );

  test('fails on one level of one channel, and writes the actual and diff images', () => {
    const folder = folderWith({ 'dot.png': png(100) });
    expect(compareWithSnapshot(png(101), 'dot', { folder, write: 'new' })).toMatch(
      /^1 pixels differ/,
    );
    expect(readdirSync(join(folder, 'failures')).sort()).toEqual([
      'dot.actual.png',
      'dot.diff.png',
    ]);
  });

  test('fails on a missing reference in CI, and does not write it', () => {
    const folder = folderWith();
    expect(compareWithSnapshot(png(1), 'dot', { folder, write: 'none' })).toMatch(/missing/);
    expect(existsSync(join(folder, 'dot.png'))).toBe(false);
  });

  test('replaces the reference when updating', () => {
    const folder = folderWith({ 'dot.png': png(100) });
    compareWithSnapshot(png(7), 'dot', { folder, write: 'all' });
    expect(compareWithSnapshot(png(7), 'dot', { folder, write: 'none' })).toBeUndefined();
  });
});
