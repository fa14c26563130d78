import { join } from 'node:path';
import { Layer, PointFeature, Scene } from 'burin';
import { loadStyle } from 'burin/node';
import { describe, expect, test } from 'vitest';
import { draw } from '../support/draw.js';
import { folderWith } from '../support/folder.js';
import { serve } from '../support/serve.js';
import {
  createPMTiles,
  drawStyle,
  geoJSONStyle,
  LAND_TILE,
  landStyle,
  quarterColors,
  rasterStyle,
  WEST_AND_EAST,
} from './fixtures.js';

const PMTILES_MVT = 1;
const FAR_AWAY = { center: [-100, -40], zoom: 6 };
const EUROPE = [0, 40, 20, 60];

/** Serves `LAND_TILE` at some paths, or at all of them, and answers 404 elsewhere. */
async function serveLand(paths?: string[]) {
  const { url, requests } = await serve((request, response) => {
    const hasTile = paths?.includes(request.url) ?? true;
    if (hasTile) response.end(LAND_TILE);
    else response.writeHead(404).end();
  });
  return { tiles: [`${url}/{z}/{x}/{y}`], requests };
}

/** Puts the one source and layer of a style on top of another style. */
function withOverlay(base, overlay) {
  const sources = { ...base.sources, overlay: overlay.sources.tiles };
  const overlayLayer = { ...overlay.layers[0], id: 'overlay', source: 'overlay' };
  return { ...base, sources, layers: [...base.layers, overlayLayer] };
}

describe('an absent vector tile', () => {
  test('is empty', async () => {
    const { tiles } = await serveLand(['/0/0/0', '/1/1/0']);
    const picture = await drawStyle(landStyle({ tiles }));
    expect(quarterColors(picture)).toEqual(['none', 'red', 'none', 'none']);
  });

  test('costs one request', async () => {
    const { tiles, requests } = await serveLand([]);
    await drawStyle(landStyle({ tiles }));
    expect(requests.length).toBe(4);
  });

  test('is drawn from its ancestor if the source is sparse', async () => {
    const { tiles } = await serveLand(['/0/0/0']);
    const picture = await drawStyle(landStyle({ tiles, sparse: true }));
    expect(quarterColors(picture)).toEqual(['red', 'red', 'red', 'red']);
  });

  test('is drawn from its ancestor if the TileJSON is sparse', async () => {
    const { tiles } = await serveLand(['/0/0/0']);
    const folder = folderWith({ 'tiles.json': { tiles, sparse: true } });
    const picture = await drawStyle(landStyle({ url: join(folder, 'tiles.json') }));
    expect(quarterColors(picture)).toEqual(['red', 'red', 'red', 'red']);
  });

  test.each([
    { sparse: false, color: 'none' },
    { sparse: true, color: 'red' },
  ])('of an archive with sparse $sparse is $color, with no warning', async ({ sparse, color }) => {
    const archive = createPMTiles(LAND_TILE, { tileType: PMTILES_MVT, maxZoom: 1 });
    const url = join(folderWith({ 'a.pmtiles': archive }), 'a.pmtiles');
    const picture = await drawStyle(landStyle({ url, sparse }));
    expect(quarterColors(picture)[0]).toBe(color);
    expect(picture.warnings).toEqual([]);
  });
});

describe('there is a warning', () => {
  const ALL_MISSING = /^source "tiles": every tile in view is missing .* from http.*\{z\}/;

  test.each([
    { type: 'vector', createStyle: landStyle },
    { type: 'raster', createStyle: rasterStyle },
  ])('if every $type tile in view is a 404', async ({ createStyle }) => {
    const { tiles } = await serveLand([]);
    const { warnings } = await drawStyle(createStyle({ tiles }));
    expect(warnings).toEqual([expect.stringMatching(ALL_MISSING)]);
  });

  test('for each image, though the 404s are cached', async () => {
    const { tiles } = await serveLand([]);
    const scene = await loadStyle(landStyle({ tiles }));
    await draw(scene);
    const { warnings } = await draw(scene);
    expect(warnings).toEqual([expect.stringMatching(ALL_MISSING)]);
  });

  test('in a projection other than Web Mercator', async () => {
    const { tiles } = await serveLand([]);
    const view = { projection: 'equal-earth' };
    const { warnings } = await drawStyle(landStyle({ tiles }), { view });
    expect(warnings).toEqual([expect.stringMatching(ALL_MISSING)]);
  });

  test('if the view is below the minzoom', async () => {
    const { tiles } = await serveLand();
    const { warnings } = await drawStyle(landStyle({ tiles, minzoom: 5 }));
    expect(warnings).toEqual([
      expect.stringMatching(/"tiles": the view is below its minzoom of 5/),
    ]);
  });

  test('if the view is outside the bounds', async () => {
    const { tiles } = await serveLand();
    const { warnings } = await drawStyle(landStyle({ tiles, bounds: EUROPE }), { view: FAR_AWAY });
    expect(warnings).toEqual([expect.stringMatching(/outside its bounds, which are 0, 40, 20/)]);
  });

  test("if the basemap is blank beneath the user's data", async () => {
    const { tiles } = await serveLand();
    const basemap = await loadStyle(landStyle({ tiles, minzoom: 5 }));
    const scene = new Scene([...basemap.layers, new Layer([new PointFeature([0, 0])])]);
    const { warnings } = await draw(scene, { view: { center: [0, 0], zoom: 1 } });
    expect(warnings).toEqual([expect.stringMatching(/below its minzoom/)]);
  });

  test('if the basemap is all 404s beneath an overlay that has tiles', async () => {
    const base = landStyle({ tiles: (await serveLand([])).tiles });
    const overlay = landStyle({ tiles: (await serveLand()).tiles });
    const { warnings } = await drawStyle(withOverlay(base, overlay));
    expect(warnings).toEqual([expect.stringMatching(ALL_MISSING)]);
  });

  test('if a source-layer is not among those that the source lists', async () => {
    const tileJSON = { tiles: ['{z}'], vector_layers: [{ id: 'earth' }, { id: 'water' }] };
    const url = join(folderWith({ 'tiles.json': tileJSON }), 'tiles.json');
    const { warnings } = await loadStyle(landStyle({ url }));
    const warning = /no source-layer "land", which layer "land" draws; it has earth, water$/;
    expect(warnings).toEqual([expect.stringMatching(warning)]);
  });
});

describe('there is no warning', () => {
  test('if only the last tile in view exists', async () => {
    const { tiles } = await serveLand(['/1/1/1']);
    const { warnings } = await drawStyle(landStyle({ tiles }));
    expect(warnings).toEqual([]);
  });

  test('if the server says that every vector tile is empty', async () => {
    const { url } = await serve((_request, response) => response.writeHead(204).end());
    const { warnings } = await drawStyle(landStyle({ tiles: [`${url}/{z}/{x}/{y}`] }));
    expect(warnings).toEqual([]);
  });

  test('for a view with tiles, after one without', async () => {
    const { tiles } = await serveLand();
    const scene = await loadStyle(landStyle({ tiles, bounds: EUROPE }));
    await draw(scene, { view: FAR_AWAY });
    const { warnings } = await draw(scene);
    expect(warnings).toEqual([]);
  });

  test('for an overlay that has no tile in view', async () => {
    const base = landStyle({ tiles: (await serveLand()).tiles });
    const overlay = landStyle({ tiles: (await serveLand([])).tiles });
    const { warnings } = await drawStyle(withOverlay(base, overlay));
    expect(warnings).toEqual([]);
  });

  test('for an overlay that is out of range above GeoJSON', async () => {
    const base = geoJSONStyle(WEST_AND_EAST, [{ type: 'fill' }]);
    const overlay = landStyle({ tiles: (await serveLand()).tiles, minzoom: 5 });
    const { warnings } = await drawStyle(withOverlay(base, overlay));
    expect(warnings).toEqual([]);
  });

  test('for one of two regions, while the other is in view', async () => {
    const { tiles } = await serveLand();
    const style = withOverlay(landStyle({ tiles, bounds: EUROPE }), landStyle({ tiles }));
    const { warnings } = await drawStyle(style, { view: FAR_AWAY });
    expect(warnings).toEqual([]);
  });
});
