import { describe, expect, test } from 'vitest';
import { mercator } from '../support/draw.js';
import { RED_BOX, useSampleService } from './sample-service.js';
import { BLUE, RED, WHITE } from './service-client.js';

const client = useSampleService();

/** Draws the paths and markers of a query on white, in a view that is fitted to them. */
function drawOverlay(size, query) {
  return client.getImage(`/styles/blank/static/auto/${size}.png?${query}`);
}

describe('the view', () => {
  test.each([
    [100, 100],
    [700, 300],
  ])('counts its zoom in tiles of 256 px, at %d×%d', async (width, height) => {
    const [cornerX, cornerY] = mercator([0, 0], { center: [-5, -5], zoom: 2, width, height });

    const image = await client.getImage(`${RED_BOX}/static/-5,-5,3/${width}x${height}.png`);

    expect(image.at(cornerX + 3, cornerY - 3)).toEqual(RED);
    expect(image.at(cornerX - 3, cornerY - 3)).toEqual(WHITE);
    expect(image.at(cornerX + 3, cornerY + 3)).toEqual(WHITE);
  });

  test('is turned by a bearing', async () => {
    const image = await client.getImage(`${RED_BOX}/static/0,0,3@90,0/100x100.png`);

    // With east up, the north-east is at the top left.
    expect(image.at(25, 25)).toEqual(RED);
  });

  test('fits a box with a tenth to spare on each side', async () => {
    const image = await client.getImage(`${RED_BOX}/static/0,0,90,60/120x400.png`);

    expect(image.at(7, 200)).toEqual(WHITE);
    expect(image.at(13, 200)).toEqual(RED);
  });

  test('fits a box tightly with a padding of 0', async () => {
    const image = await client.getImage(`${RED_BOX}/static/0,0,90,60/120x400.png?padding=0`);

    expect(image.at(3, 200)).toEqual(RED);
  });
});

describe('a path', () => {
  test.each([
    'path=-10,0|10,0&stroke=red&width=6',
    'path=0,-10|0,10&latlng=1&stroke=%23f00&width=6',
    'path=stroke:red|width:6|-10,0|10,0&stroke=green',
    `path=stroke:red|width:6|enc:${encodeURIComponent('?~b`|@?_gayB')}`,
  ])('given as %s is a red line 6 px wide', async (query) => {
    const image = await drawOverlay('120x50', query);

    expect(image.at(60, 22), 'inside its top edge').toEqual(RED);
    expect(image.at(60, 21), 'outside its top edge').toEqual(WHITE);
    expect(image.at(10, 25), 'inside its left end').toEqual(RED);
    expect(image.at(9, 25), 'outside its left end').toEqual(WHITE);
  });

  test('has its fill inside, and its border on both sides of its stroke', async () => {
    const square = 'path=-1,-1|1,-1|1,1|-1,1|-1,-1';
    const style = 'fill=red&stroke=white&width=4&border=blue&borderwidth=3';

    const image = await drawOverlay('120x120', `${square}&${style}`);

    expect(image.at(60, 60), 'the fill').toEqual(RED);
    expect(image.at(13, 60), 'the inner border').toEqual(BLUE);
    expect(image.at(10, 60), 'the stroke').toEqual(WHITE);
    expect(image.at(6, 6), 'the outer border, at a corner').toEqual(BLUE);
    expect(image.at(3, 60), 'the map').toEqual(WHITE);
  });

  test('with a square cap reaches past its end, in translucent blue by default', async () => {
    const image = await drawOverlay('120x50', 'path=-10,0|10,0&width=10&linecap=square');

    expect(image.at(6, 25)).toEqual([expect.closeTo(76, -1), expect.closeTo(121, -1), 255, 255]);
  });
});

describe('markers', () => {
  // At a maxzoom of 2, the two are 20 px apart, at (40, 50) and (60, 50).
  const query = 'marker=0,0|blue.png|scale:2|offset:5,0&marker=7.03125,0&maxzoom=2';

  test('have icons that stand on their place, scaled and moved', async () => {
    const image = await drawOverlay('100x100', query);

    expect(image.at(42, 48)).toEqual(BLUE);
    expect(image.at(42, 12)).toEqual(BLUE);
    expect(image.at(38, 48)).toEqual(WHITE);
    expect(image.at(42, 52)).toEqual(WHITE);
  });

  test("without an icon do not take another marker's", async () => {
    const image = await drawOverlay('100x100', query);

    expect(image.at(64, 30)).not.toEqual(BLUE);
  });
});
