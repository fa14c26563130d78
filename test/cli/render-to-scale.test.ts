import { expect, test } from 'vitest';
import { runBurin } from './run-burin.js';

/** Draws on the central meridian of UTM zone 31, where the easting is 500,000 m. */
function renderOnPaper() {
  const paper = '--paper A5 --landscape --dpi 50';
  const view = '--projection EPSG:32631 --center 3,0 --map-scale 1:50,000';
  return runBurin(`render data.geojson -o map.png ${paper} ${view} --world-file`);
}

test('the paper and the dpi set the size of the image', () => {
  const run = renderOnPaper();

  // A5 is 210×148 mm.
  const image = run.readImage('map.png');
  expect(run.stderr).toBe('');
  expect(image.width).toBe(413);
  expect(image.height).toBe(291);
});

test('the world file has the size of a pixel and the place of the first', () => {
  const groundMetresPerPixel = 25.4;
  const utmScaleFactor = 0.9996;

  const lines = renderOnPaper().readText('map.pgw').split('\n');

  const pixelSize = Number(lines[0]);
  const firstEasting = Number(lines[4]);
  expect(pixelSize).toBeCloseTo(groundMetresPerPixel * utmScaleFactor);
  expect(firstEasting).toBeCloseTo(500_000 - 206.2 * pixelSize, -1);
});

test('the .prj and the .aux.xml name the coordinate system', () => {
  const run = renderOnPaper();

  expect(run.readText('map.prj')).toContain('+zone=31');
  expect(run.readText('map.png.aux.xml')).toContain('EPSG:32631');
});
