import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { Pyramid } from '../../src/seed/pyramid.js';
import { crowdedStyle } from '../support/crowded-style.js';
import { folderWith } from '../support/folder.js';
import { startBurin, startService } from '../support/processes.js';
import { hashOf, query, tilesIn } from '../support/tile-stores.js';

const DOT = { 'dot.geojson': { type: 'Point', coordinates: [45, 40] } };

async function seed(line, cwd) {
  const run = startBurin(['seed', ...line.split(' ')], cwd);
  return { status: await run.ended, stdout: run.stdout, stderr: run.stderr };
}

test.each([
  [[-180, -90, 180, 90], [0, 5], (4 ** 6 - 1) / 3],
  [[0, 0, 180, 90], [1, 3], 1 + 4 + 16],
  [[170, -1, -170, 1], [0, 4], 1 + 4 * 4],
  [[10, 10, 10, 10], [0, 20], 21],
  [[0, -90, 0, -90], [2, 2], 1],
])('the box %j at the zooms %j has %d tiles, each in one block', (bounds, zooms, count) => {
  const pyramid = new Pyramid(bounds, zooms);
  const tiles = [...pyramid.blocks()].flat();
  expect([
    pyramid.count,
    tiles.length,
    new Set(tiles.map(({ z, x, y }) => `${z} ${x} ${y}`)).size,
    tiles.every(({ z, x, y }) => Math.min(x, y) >= 0 && Math.max(x, y) < 2 ** z),
  ]).toEqual([count, count, count, true]);
});

test('MBTiles and a folder have the tiles that the service gives, and store identical ones once', async () => {
  const cwd = folderWith(DOT);
  for (const output of ['a.mbtiles', 'tiles'])
    expect(
      await seed(`dot.geojson --zooms 0-2 --bbox -180,-90,180,90 -o ${output}`, cwd),
    ).toMatchObject({ status: 0, stderr: '', stdout: expect.stringContaining('21 tiles') });
  const service = await startService(['dot.geojson', '--workers', '1'], cwd);
  onTestFinished(() => service.stop());
  const tiles = tilesIn(join(cwd, 'a.mbtiles'));
  expect([tilesIn(join(cwd, 'tiles')), tiles['2/2/1']]).toEqual([
    tiles,
    hashOf(Buffer.from(await (await fetch(`${service.url}/styles/dot/2/2/1.png`)).arrayBuffer())),
  ]);
  // The dot is in one tile of each zoom, and the rest are blank.
  expect([
    query(join(cwd, 'a.mbtiles'), 'SELECT * FROM images').length,
    statSync(join(cwd, 'tiles/2/0/0.png')).nlink,
  ]).toEqual([4, 18]);
  expect(
    Object.fromEntries(query(join(cwd, 'a.mbtiles'), 'SELECT * FROM metadata').map(Object.values)),
  ).toMatchObject({ name: 'dot', format: 'png', minzoom: '0', maxzoom: '2' });
  expect(readdirSync(cwd).sort()).toEqual(['a.mbtiles', 'dot.geojson', 'tiles']);
});

test.each(['a.mbtiles', 'tiles'])(
  'killed again and again, %s ends as if it never was',
  async (output) => {
    const cwd = folderWith(crowdedStyle());
    const line = 'crowded.json --zooms 3-7 --bbox -22,-22,22,22 -o';
    const whole = startBurin(`seed ${line} whole --workers 1`.split(' '), cwd);
    const sizeOf = () =>
      output === 'tiles'
        ? existsSync(join(cwd, output))
          ? readdirSync(join(cwd, output), { recursive: true }).length
          : 0
        : (statSync(join(cwd, `${output}-wal`), { throwIfNoEntry: false })?.size ?? 0);
    for (const more of output === 'tiles' ? [1, 40] : [1, 1_500_000]) {
      const [before, run] = [
        sizeOf(),
        startBurin(`seed ${line} ${output} --workers 1`.split(' '), cwd),
      ];
      await expect
        .poll(sizeOf, { interval: 2, timeout: 30_000 })
        .toBeGreaterThanOrEqual(before + more);
      expect(await run.stop()).toBe('SIGKILL');
    }
    const { status, stdout } = await seed(`${line} ${output}`, cwd);
    expect([status, await whole.ended, Number(/of which (\d+)/.exec(stdout)[1])]).toEqual([
      0,
      0,
      expect.toSatisfy((drawn) => drawn > 0 && drawn < 392),
    ]);
    expect(tilesIn(join(cwd, output))).toEqual(tilesIn(join(cwd, 'whole')));
    if (output !== 'tiles')
      expect(query(join(cwd, output), 'PRAGMA integrity_check')).toEqual([
        { integrity_check: 'ok' },
      ]);
  },
);

test('an archive grows by more zooms, but never takes tiles of another map, and no other file is harmed', async () => {
  const cwd = folderWith({ ...DOT, 'notes.mbtiles': 'not tiles' });
  for (const zooms of ['2', '0-3'])
    await seed(`dot.geojson --zooms ${zooms} -o a.mbtiles --workers 1`, cwd);
  expect(Object.keys(tilesIn(join(cwd, 'a.mbtiles')))).toEqual([
    '0/0/0',
    '1/1/0',
    '2/2/1',
    '3/5/3',
  ]);
  const before = readFileSync(join(cwd, 'a.mbtiles'));
  expect(await seed('dot.geojson --zooms 0 -o notes.mbtiles --workers 1', cwd)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('as MBTiles'),
  });
  writeFileSync(join(cwd, 'dot.geojson'), '{"type":"Point","coordinates":[1,1]}');
  expect(await seed('dot.geojson --zooms 4 -o a.mbtiles --workers 1', cwd)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('tiles of another style'),
  });
  expect([
    readFileSync(join(cwd, 'notes.mbtiles'), 'utf8'),
    readFileSync(join(cwd, 'a.mbtiles')).equals(before),
  ]).toEqual(['not tiles', true]);
});

test.each([
  ['--zooms 5-2 -o a', /rising range/],
  ['--zooms 1 -o a.pmtiles', /end it in .mbtiles/],
  ['--zooms 1 -o a --bbox 0,9,1,1', /west, south/],
  ['--zooms 1 -o a --redis localhost', /redis:\/\//],
])('%s is wrong usage', async (line, message) => {
  expect(await seed(line, folderWith())).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(message),
  });
});

test('a folder of format version 1 is resumed, and what differs from it is named', async () => {
  const burin =
    '{"version":1,"revision":"cff190593d6dc9b489824f7dcfa53dfa","format":"png","tileSize":256,"pixelRatio":1}';
  const cwd = folderWith({
    ...DOT,
    'plugin.js': "export { standardRenderers as default } from 'burin'",
    'tiles/0/0/0.png': 'kept',
    'tiles/metadata.json': { bounds: '45,40,45,40', minzoom: '0', maxzoom: '0', burin },
  });
  const line = 'dot.geojson --zooms 0-1 -o tiles --workers 1';
  expect((await seed(`${line} --format jpg`, cwd)).stderr).toContain('seeded with --format png');
  expect((await seed(`${line} --plugin plugin.js`, cwd)).stderr).toContain('the plugin');
  expect([await seed(line, cwd), readFileSync(join(cwd, 'tiles/0/0/0.png'), 'utf8')]).toEqual([
    { status: 0, stderr: '', stdout: expect.stringContaining('2 tiles, of which 1 was') },
    'kept',
  ]);
});

test('Ctrl+C leaves one whole file, and says how to go on', async () => {
  const cwd = folderWith(DOT);
  const run = startBurin(
    'seed dot.geojson --zooms 12 --bbox -180,-90,180,90 -o a.mbtiles --workers 1'.split(' '),
    cwd,
  );
  await expect.poll(() => existsSync(join(cwd, 'a.mbtiles-wal')), { timeout: 30_000 }).toBe(true);
  expect([await run.stop('SIGINT'), run.stderr, readdirSync(cwd).sort()]).toEqual([
    1,
    expect.stringContaining('the same command goes on'),
    ['a.mbtiles', 'dot.geojson'],
  ]);
});
