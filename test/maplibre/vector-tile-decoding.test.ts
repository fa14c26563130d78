import { readdirSync, readFileSync } from 'node:fs';
import { VectorTile as MapboxTile } from '@mapbox/vector-tile';
import { PbfReader } from 'pbf';
import { describe, expect, test } from 'vitest';
import { VectorTile } from '../../src/sources/tiles/vector-tile.js';

const REAL_TILES = 'node_modules/@mapbox/mvt-fixtures/real-world';
const FIXTURES = 'node_modules/@mapbox/mvt-fixtures/fixtures';

function decodeFeatures(bytes) {
  const tile = new VectorTile(bytes, { z: 0, x: 0, y: 0 }, 'tile');
  const allProperties = { filterKeys: new Set(), presenceKeys: new Set() };
  const tables = [...tile.layers.keys()].map((name) => tile.readLayer(name, allProperties));
  return tables.flatMap((table) => {
    const features = Array.from(table.groupIndexes, (_group, index) => table.featureAt(index));
    return features.filter((feature) => feature !== undefined);
  });
}

describe('a real tile', () => {
  function summarise({ id, properties, geometry }) {
    const { coordinates, offsets } = geometry;
    const ownCoordinates = coordinates.subarray(offsets[0], offsets.at(-1));
    return { id, properties, coordinates: ownCoordinates.join() };
  }

  function decodeWithMapbox(bytes) {
    const { layers } = new MapboxTile(new PbfReader(bytes));
    return Object.values(layers).flatMap((layer) =>
      Array.from({ length: layer.length }, (_, index) => layer.feature(index)),
    );
  }

  function summariseMapbox(feature) {
    const vertices = feature.loadGeometry().flat();
    const coordinates = vertices.flatMap(({ x, y }) => [x, y]);
    const properties = { ...feature.properties };
    return { id: feature.id, properties, coordinates: coordinates.join() };
  }

  const [firstOfNepal] = readdirSync(`${REAL_TILES}/nepal`);
  const files = ['chicago/13-2098-3042.mvt', `nepal/${firstOfNepal}`];

  test.each(files)('%s decodes as @mapbox/vector-tile decodes it', (file) => {
    const bytes = readFileSync(`${REAL_TILES}/${file}`);
    const expected = decodeWithMapbox(bytes).map(summariseMapbox);
    expect(decodeFeatures(bytes).map(summarise)).toEqual(expected);
  });
});

describe("among Mapbox's valid and invalid fixtures", () => {
  const names = readdirSync(FIXTURES);

  function tryToDecode(name) {
    try {
      return { features: decodeFeatures(readFileSync(`${FIXTURES}/${name}/tile.mvt`)) };
    } catch (error) {
      return { features: [], error };
    }
  }

  test('only invalid ones fail to decode', () => {
    for (const name of names) {
      const { error } = tryToDecode(name);
      if (!error) continue;

      const { validity } = JSON.parse(readFileSync(`${FIXTURES}/${name}/info.json`, 'utf8'));
      expect(validity.v2, `${name}: ${error.message}`).toBe(false);
    }
  });

  test('none hangs or gives a coordinate that is not a number', () => {
    for (const name of names) {
      const { features } = tryToDecode(name);
      const edges = features.flatMap((feature) => feature.bounds());
      expect(edges.every(Number.isFinite), name).toBe(true);
    }
  });
});
