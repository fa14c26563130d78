import { RenderEngine, Scene, Sizing, standardRenderers } from 'burin';
import { renderImage } from 'burin/node';
import { beforeAll, describe, expect, test } from 'vitest';
import { RADIUS_METRES } from './earth.js';

/** At this resolution, a pixel is a tenth of a millimetre. */
const DPI = 254;

/** Georeferences an empty map on paper of 100×50 mm, which is 1000×500 pixels. */
async function georeferenceOf(view) {
  const engine = new RenderEngine(Sizing.paper([100, 50], { dpi: DPI }), standardRenderers);
  const { georeference } = await renderImage(engine, new Scene([]), { view });
  return georeference;
}

/** Names a world file's six lines. The last two are the middle of the top left pixel. */
function parseWorldFile(text) {
  const lines = text.trim().split('\n');
  expect(lines).toHaveLength(6);

  const [eastPerColumn, northPerColumn, eastPerRow, northPerRow, east, north] = lines.map(Number);
  return { eastPerColumn, northPerColumn, eastPerRow, northPerRow, east, north };
}

describe('a map at 1:25,000, centred on the origin of the French grid', () => {
  let georeference;
  let worldFile;

  beforeAll(async () => {
    const view = { projection: 'EPSG:2154', center: [3, 46.5], mapScale: 25_000 };
    georeference = await georeferenceOf(view);
    worldFile = parseWorldFile(georeference.worldFile);
  });

  test('names its coordinate system', () => {
    expect(georeference.crs).toBe('EPSG:2154');
  });

  test('has 2.5 m to a pixel, so that a kilometre of the grid prints as 40 mm', () => {
    expect(worldFile.eastPerColumn).toBeCloseTo(2.5, 2);
    expect(worldFile.northPerRow).toBeCloseTo(-2.5, 2);
  });

  test('is not rotated', () => {
    expect(worldFile.northPerColumn).toBe(0);
    expect(worldFile.eastPerRow).toBe(0);
  });

  test('says where its top left pixel is', () => {
    expect(worldFile.east).toBeCloseTo(698_751.25, -1);
    expect(worldFile.north).toBeCloseTo(6_600_623.75, -1);
  });
});

test('with east up, the world file says that right is south and down is west', async () => {
  const georeference = await georeferenceOf({ center: [0, 0], zoom: 0, bearing: 90 });

  const worldFile = parseWorldFile(georeference.worldFile);

  const metresPerPixel = (2 * Math.PI * RADIUS_METRES) / 512 / (DPI / 96);
  const expected = {
    eastPerColumn: 0,
    northPerColumn: -metresPerPixel,
    eastPerRow: -metresPerPixel,
    northPerRow: 0,
    east: 249.5 * metresPerPixel,
    north: 499.5 * metresPerPixel,
  };
  for (const [term, metres] of Object.entries(expected)) {
    expect(Math.abs(worldFile[term] - metres), term).toBeLessThan(0.01);
  }
});
