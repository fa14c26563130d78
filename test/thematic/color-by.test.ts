import { PolygonFeature, thematicMap } from 'burin';
import { describe, expect, test } from 'vitest';
import { box, PLANE } from '../support/draw.js';
import { BLUE, drawWithoutLegend, RED } from './fixtures.js';

const NO_DATA_GREY = [204, 204, 204, 255];

/** Makes upright strips, 10 px wide, that have the values as their property `v`. */
function createStrips(values) {
  return values.map((v, i) => new PolygonFeature([box(10 * i, 0, 10 * i + 10, 100)], { v }, PLANE));
}

function colorOfStrip(picture, index) {
  return picture.at(10 * index + 5, 50);
}

function legendLabelsOf(scene) {
  const legends = scene.layers.flatMap((layer) => layer.options.legend ?? []);
  return legends.flatMap((legend) => legend.entries.map((entry) => entry.label));
}

describe.each([
  {
    breaks: 'quantile breaks',
    options: { classes: 2 },
    colors: [RED, RED, RED, BLUE, BLUE, BLUE],
    labels: ['1 – 10', '10 – 101'],
  },
  {
    breaks: 'equal breaks',
    options: { classes: 2, breaks: 'equal' },
    colors: [RED, RED, RED, RED, RED, BLUE],
    labels: ['1 – 51', '51 – 101'],
  },
  {
    breaks: 'a list of breaks',
    options: { breaks: [2] },
    colors: [RED, BLUE, BLUE, BLUE, BLUE, BLUE],
    labels: ['Under 2', '2 or more'],
  },
])('numbers with $breaks', ({ options, colors, labels }) => {
  const values = [1, '2', 3.5, 14.2, '$20', 101, null, 'n/a'];

  function createScene() {
    // The property is found whatever its letter case.
    const allOptions = { colorBy: 'V', palette: ['red', 'blue'], ...options };
    return thematicMap(createStrips(values), allOptions);
  }

  test('have the colours of their classes, and missing ones are grey', async () => {
    const picture = await drawWithoutLegend(createScene());

    const drawnColors = values.map((_, index) => colorOfStrip(picture, index));
    expect(drawnColors).toEqual([...colors, NO_DATA_GREY, NO_DATA_GREY]);
  });

  test('have a row in the legend for each class', () => {
    expect(legendLabelsOf(createScene())).toEqual([...labels, 'No data']);
  });

  test('may be text, or missing, without a warning', () => {
    expect(createScene().warnings).toEqual([]);
  });
});

test("a named palette has ColorBrewer's colours, and can be reversed", async () => {
  const scene = thematicMap(createStrips([1, 2, 3]), { colorBy: 'v', palette: 'Blues-reversed' });

  const picture = await drawWithoutLegend(scene);

  expect(colorOfStrip(picture, 0)).toEqual([0x31, 0x82, 0xbd, 255]);
  expect(colorOfStrip(picture, 2)).toEqual([0xde, 0xeb, 0xf7, 255]);
});

test('text is in categories, with the rare ones together, whatever their order', () => {
  const values = ['b', '01', 'b', 'c', '01', 'd', ''];
  const options = { colorBy: 'v', palette: ['red', 'blue'] };

  const forwards = thematicMap(createStrips(values), options);
  const backwards = thematicMap(createStrips(values.toReversed()), options);

  expect(legendLabelsOf(forwards)).toEqual(['01', 'b', 'Other', 'No data']);
  expect(legendLabelsOf(backwards)).toEqual(['01', 'b', 'Other', 'No data']);
});

test('a property that is not there is an error that lists those that are', () => {
  const colorByW = () => thematicMap(createStrips([1]), { colorBy: 'w' });

  expect(colorByW).toThrow('no feature has the property "w"; there is v');
});
