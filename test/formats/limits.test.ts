import { randomBytes } from 'node:crypto';
import { truncateSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { GroupFeature, LineFeature, parseGeoJSON, PointFeature } from 'burin';
import { readFeatures } from 'burin/node';
import { expect, test } from 'vitest';
import { kml, zip } from '../support/data-files.js';
import { folderWith } from '../support/folder.js';
import { read } from '../support/read.js';
import { GEOJSON, kmlPoint, placemark } from './fixtures.js';

const MB = 2 ** 20;

/** Copies a zip, changing the size that its directory gives for its first file. */
function withClaimedSize(archive, sizeBytes) {
  const DIRECTORY_ENTRY_SIGNATURE = 'PK\x01\x02';
  const UNZIPPED_SIZE_OFFSET = 24;

  const copy = Buffer.from(archive);
  copy.writeUInt32LE(sizeBytes, copy.indexOf(DIRECTORY_ENTRY_SIGNATURE) + UNZIPPED_SIZE_OFFSET);
  return copy;
}

test.each([
  ['JSON arrays', '['.repeat(100_000)],
  ['KML folders', kml('<Folder>'.repeat(100_000))],
  ['geometries in a placemark', kml(placemark('', '<MultiGeometry>'.repeat(100_000)))],
])('%s that are nested too deeply are refused', async (_kind, content) => {
  await expect(read(content)).rejects.toThrow(/nested more than 256 deep/);
});

const DEEP_LIST = `${'['.repeat(100_000)}0${']'.repeat(100_000)}`;
const DEEP_COLLECTION =
  '{"type":"GeometryCollection","geometries":['.repeat(100_000) + ']}'.repeat(100_000);

test.each([
  ['collections', DEEP_COLLECTION],
  ['coordinates', `{"type":"Polygon","coordinates":${DEEP_LIST}}`],
  ['coordinates after a good position', `{"type":"LineString","coordinates":[[0,0],${DEEP_LIST}]}`],
])('parseGeoJSON skips a feature whose %s are nested too deeply', (_kind, text) => {
  const { warnings } = parseGeoJSON(text);
  expect(warnings).toEqual([expect.stringMatching(/nested more than 32 deep/)]);
});

test('a constructor refuses coordinates that are nested too deeply', () => {
  expect(() => new LineFeature(JSON.parse(DEEP_LIST))).toThrow(/nested more than 32 deep/);
});

test('groups may be nested 512 deep, and no more', () => {
  let group = new PointFeature([1, 2]);
  for (let depth = 1; depth <= 512; depth++) {
    group = new GroupFeature([group]);
  }
  expect(group.bounds()).toEqual([1, 2, 1, 2]);
  expect(() => new GroupFeature([group])).toThrow(/nested more than 512 deep/);
});

test('a long chain of KML styles is cut, and the placemark is kept', async () => {
  const link = (i) => `<StyleMap id="s${i}"><styleUrl>#s${i + 1}</styleUrl></StyleMap>`;
  const styles = Array.from({ length: 10_000 }, (_, i) => link(i)).join('');
  const content = kml(styles + placemark('a', kmlPoint('1,2'), '<styleUrl>#s0</styleUrl>'));

  const { features, warnings } = await read(content);
  expect(features).toHaveLength(1);
  expect(warnings).toEqual([expect.stringMatching(/only 32 of a chain of styles/)]);
});

test('a file that is too large is not read', async () => {
  const path = join(folderWith({ 'big.csv': '' }), 'big.csv');
  truncateSync(path, 3072 * MB);

  const message = /big\.csv: it is 3072 MB, which is past the limit of 1024 MB/;
  await expect(readFeatures(path)).rejects.toThrow(message);
});

test('a zip that would be too large is not unzipped', async () => {
  const archive = withClaimedSize(zip({ 'a.csv': randomBytes(2 * MB) }), 1500 * MB);

  const message = /unzipped, it is 1500 MB, which is past the limit of 1024 MB/;
  await expect(read(archive)).rejects.toThrow(message);
});

test('an archive within an archive is refused', async () => {
  const gzippedTwice = gzipSync(gzipSync(GEOJSON));
  await expect(read(gzippedTwice)).rejects.toThrow(/archive within an archive/);
});
