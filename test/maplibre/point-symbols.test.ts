import { describe, expect, test } from 'vitest';
import { COLORS, drawSymbols, inkBox, pointAt } from './symbol-fixtures.js';

const { RED, BLUE, BLACK } = COLORS;
const MIDDLE = [pointAt([50, 50])];
const ICON = { 'icon-image': 'halves' };

describe('text', () => {
  test('has its letter spacing between letters, and not after the last', async () => {
    const picture = await drawSymbols(MIDDLE, { 'text-field': 'aa', 'text-letter-spacing': 1 });
    expect(inkBox(picture)).toEqual([18, 42, 82, 58]);
  });

  test('is anchored as if a line of smaller text were as high as the others', async () => {
    const field = ['format', 'a\n', {}, 'a', { 'font-scale': 0.5 }];
    const picture = await drawSymbols(MIDDLE, { 'text-field': field, 'text-line-height': 1 });
    // The first of two lines of 24 px has its middle at y = 38.
    expect(inkBox(picture)[1]).toBe(30);
  });

  test('that is lower on the image is painted last', async () => {
    const features = [pointAt([50, 54], { color: 'red' }), pointAt([50, 46], { color: 'blue' })];
    const layout = { 'text-field': 'a', 'text-allow-overlap': true };
    const paint = { 'text-color': ['get', 'color'] };
    const { at } = await drawSymbols(features, layout, { paint });
    expect(at(50, 50)).toEqual(RED);
  });

  test('that is vertical goes by its fixed anchor as well as its variable one', async () => {
    const layout = {
      'text-field': '中',
      'text-writing-mode': ['vertical'],
      'text-variable-anchor': ['center'],
    };
    const centered = await drawSymbols(MIDDLE, layout);
    const anchored = await drawSymbols(MIDDLE, { ...layout, 'text-anchor': 'left' });
    expect(inkBox(anchored)[1] - inkBox(centered)[1]).toBe(12);
  });

  test('has a blurred halo that fades out inside the letter as softly as outside', async () => {
    const halo = { 'text-halo-color': 'red', 'text-halo-width': 3, 'text-halo-blur': 1 };
    const paint = { ...halo, 'text-color': 'transparent' };
    const { alpha } = await drawSymbols(MIDDLE, { 'text-field': 'a' }, { paint });
    // It fades over 2 × (1.19 + 0.84) px from the edge at x = 42. This is a smoothstep at 1.5 px.
    expect(Math.abs(alpha(43, 50) - 176)).toBeLessThan(4);
  });
});

describe('an image in text', () => {
  test('grows with the text from one zoom level to the next', async () => {
    const layout = {
      'text-field': ['format', ['image', 'halves'], {}],
      'text-size': ['interpolate', ['linear'], ['zoom'], 0, 10, 1, 30],
    };
    const { area } = await drawSymbols(MIDDLE, layout, { view: { center: [0, 0], zoom: 0.5 } });
    expect(Math.sqrt(area)).toBeCloseTo(32, 0);
  });

  test('at the start makes it run from left to right', async () => {
    const field = ['format', ['image', 'halves'], {}, 'א', {}];
    const { at } = await drawSymbols(MIDDLE, { 'text-field': field });
    expect([at(34, 50), at(58, 50)]).toEqual([RED, BLACK]);
  });
});

describe('an icon', () => {
  test('is sampled at its full size, however small it is drawn', async () => {
    const { at } = await drawSymbols(MIDDLE, { 'icon-image': 'stripes', 'icon-size': 0.25 });
    // Each pixel's centre falls between the second and third of four columns, which are red.
    expect(at(50, 50)).toEqual(RED);
  });

  test('is not smoothed when the map turns it, if its pitch follows the viewport', async () => {
    const layout = {
      ...ICON,
      'icon-rotation-alignment': 'map',
      'icon-pitch-alignment': 'viewport',
    };
    const view = { center: [0, 0], zoom: 0, bearing: 30 };
    const { alphas } = await drawSymbols(MIDDLE, layout, { view });
    expect(new Set(alphas)).toEqual(new Set([0, 255]));
  });

  test('ignores an alignment that depends on the feature', async () => {
    const features = [pointAt([50, 50], { alignment: 'map' })];
    const layout = { ...ICON, 'icon-rotation-alignment': ['get', 'alignment'] };
    const view = { center: [0, 0], zoom: 0, bearing: 180 };
    const { at } = await drawSymbols(features, layout, { view });
    expect([at(45, 50), at(55, 50)]).toEqual([RED, BLUE]);
  });
});

describe('an icon that is fitted to text', () => {
  const FITTED = { ...ICON, 'icon-text-fit': 'both', 'text-line-height': 1 };

  test('turns with vertical text', async () => {
    const layout = { ...FITTED, 'text-field': '中中', 'text-writing-mode': ['vertical'] };
    const { at } = await drawSymbols(MIDDLE, layout, { paint: { 'text-opacity': 0 } });
    expect([at(50, 30), at(50, 70)]).toEqual([RED, BLUE]);
  });

  test('is translated as the text is, if that has variable anchors', async () => {
    const layout = { ...FITTED, 'text-field': 'a', 'text-variable-anchor': ['center'] };
    const picture = await drawSymbols(MIDDLE, layout, { paint: { 'text-translate': [30, 0] } });
    const [left, , right] = inkBox(picture);
    expect((left + right) / 2).toBe(80);
  });

  test('has no say in which way the text is written', async () => {
    const layout = {
      ...FITTED,
      'text-field': '中中',
      'text-writing-mode': ['horizontal', 'vertical'],
      'icon-text-fit-padding': [0, 10, 0, 10],
      'icon-optional': true,
    };
    // This is in the way of the horizontal icon only.
    const blocker = { filter: ['has', 'blocks'], layout: ICON };
    const features = [...MIDDLE, pointAt([90, 50], { blocks: true })];
    const { at } = await drawSymbols(features, layout, { layersAbove: [blocker] });
    expect(at(33, 50)).toEqual(BLACK);
  });
});
