import { describe, expect, test } from 'vitest';
import { geoJSONFeature } from './fixtures.js';
import { LEVEL_LINE, lineThrough, positionAt, ringThrough } from './line-fixtures.js';
import { COLORS, drawSymbols, inkBox, pointAt } from './symbol-fixtures.js';

const { RED, BLUE, BLACK, CLEAR } = COLORS;
const AT_MIDDLE = { 'symbol-placement': 'line-center' };
const ICONS = { 'symbol-placement': 'line', 'icon-image': 'halves', 'text-size': 12 };

/** Reads pixels such as "10,50 90,50". */
function pixelsOf(text) {
  return text.split(' ').map((pair) => pair.split(',').map(Number));
}

const LEFTWARD_LINE = lineThrough(pixelsOf('90,50 10,50'));

describe('sites', () => {
  test("count from a ring's start, even if its first edge runs along the tile's side", async () => {
    // The tile's top is at y = -206. The ring is 30 + 296 px long before it turns west at y = 90.
    const ring = ringThrough(pixelsOf('40,-206 70,-206 70,90 40,90'));
    // A line that starts on a tile's side has its first site half a step in.
    const picture = await drawSymbols([ring], { ...ICONS, 'symbol-spacing': 572 });
    expect(inkBox(picture)).toEqual([62, 42, 78, 58]);
  });

  test("keep their steps where a line only touches the tile's side", async () => {
    // The tile's bottom is at y = 306. The first site is 28 px in, and the second 484 px later.
    const line = lineThrough(pixelsOf('20,50 20,306 20,20'));
    const layout = { ...ICONS, 'symbol-spacing': 484, 'icon-allow-overlap': true };
    const picture = await drawSymbols([line], layout, { source: { tolerance: 0 } });
    expect(inkBox(picture)).toEqual([12, 42, 28, 86]);
  });

  test("are placed in the order of their feature's lines", async () => {
    // The middle of the second line is nearer to its start than that of the first is.
    const lines = [pixelsOf('10,50 90,50'), pixelsOf('40,56 60,56')];
    const coordinates = lines.map((line) => line.map(positionAt));
    const feature = geoJSONFeature('MultiLineString', coordinates);
    const picture = await drawSymbols([feature], { ...ICONS, ...AT_MIDDLE });
    expect(inkBox(picture)).toEqual([42, 42, 58, 58]);
  });

  test('are on the grid of a magnified tile', async () => {
    // At zoom 6, a step of the grid is 4 px. The line is 5 steps long, so its middle moves by 2 px.
    const line = lineThrough(pixelsOf('50,50 50.3125,50'));
    const options = { source: { maxzoom: 0 }, view: { center: [0, 0], zoom: 6 } };
    const picture = await drawSymbols([line], { ...ICONS, ...AT_MIDDLE }, options);
    expect(inkBox(picture)).toEqual([54, 42, 70, 58]);
  });

  test('on a vertex face along the edge that leads there', async () => {
    const corner = lineThrough(pixelsOf('10,50 50,50 50,90'));
    const { at } = await drawSymbols([corner], { ...ICONS, ...AT_MIDDLE });
    expect([at(45, 55), at(55, 45)]).toEqual([RED, BLUE]);
  });
});

describe('text', () => {
  test('is offset to the right of its line, whichever way up it is', async () => {
    const layout = { ...AT_MIDDLE, 'text-field': 'aa', 'text-offset': [0, 1] };
    const picture = await drawSymbols([LEFTWARD_LINE], layout);
    expect(inkBox(picture)).toEqual([30, 18, 70, 34]);
  });

  test.each([90, 270])(
    'on an upright line is not turned over at a bearing of %i',
    async (bearing) => {
      const sections = ['format', 'a', { 'text-color': 'red' }, 'a', {}];
      const view = { center: [0, 0], zoom: 0, bearing };
      const { at } = await drawSymbols(
        [LEVEL_LINE],
        { ...AT_MIDDLE, 'text-field': sections },
        { view },
      );
      // With east at the top, the line runs upwards.
      expect(at(50, bearing === 90 ? 62 : 38)).toEqual(RED);
    },
  );

  /** Draws a label on a line, under an icon that takes the room around a pixel. */
  function drawBeside(pixel, line, layout) {
    const blocker = { filter: ['has', 'blocks'], layout: { 'icon-image': 'halves' } };
    const features = [line, pointAt(pixel, { blocks: true })];
    return drawSymbols(features, { ...AT_MIDDLE, ...layout }, { layersAbove: [blocker] });
  }

  test('keeps its room on the same side when it is turned over', async () => {
    // The text is drawn from x = 50 rightwards, and its room runs leftwards.
    const layout = { 'text-field': 'a', 'text-anchor': 'left' };
    const blocked = await drawBeside([20, 50], LEFTWARD_LINE, layout);
    const shown = await drawBeside([80, 50], LEFTWARD_LINE, layout);
    expect(blocked.at(62, 50)).toEqual(CLEAR);
    expect(shown.at(62, 50)).toEqual(BLACK);
  });

  test('of two lines keeps room only from its first glyph to its last', async () => {
    // Those are at x = 26 and x = 50. Its circles reach 31 px, and the icon's room starts at 84.
    const { at } = await drawBeside([94, 50], LEVEL_LINE, { 'text-field': 'aaa\na' });
    expect(at(26, 36)).toEqual(BLACK);
  });

  test('that runs off its line only when turned over leaves its icon showing', async () => {
    // The text is 144 px long. The site is half of that and two ems from the start: 120 px.
    const line = lineThrough(pixelsOf('170,50 -200,50'));
    const text = { 'text-field': 'aaaaaa', 'text-anchor': 'left', 'text-size': 24 };
    const picture = await drawSymbols([line], { ...ICONS, ...text, 'symbol-spacing': 1000 });
    expect(inkBox(picture)).toEqual([42, 42, 58, 58]);
  });
});
