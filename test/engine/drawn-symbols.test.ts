import { Layer, Path, PointFeature, RenderEngine, Scene, standardRenderers } from 'burin';
import { featuresAt } from 'burin/node';
import { describe, expect, test } from 'vitest';
import { draw, PLANE } from '../support/draw.js';
import { rendererThat, sizing, Town } from './fixtures.js';

const VIEW = { bounds: [0, 0, 100, 100] };
const SQUARE = Path.box({ left: -10, top: -10, right: 10, bottom: 10 });
const SQUARE_AREA = 400;

/** Draws a square. The town's properties are the symbol's options, and its colour. */
const SquareRenderer = rendererThat((town, _style, { surface, view, symbol }) => {
  const { color = 'red', ...options } = town.properties;
  symbol(options, () => surface.fill(SQUARE.at(view.project(town.position)), { color }));
});
const registry = standardRenderers.with(Town, SquareRenderer);

const townAt = (x, properties) => new Town([x, 50], properties, PLANE);
const layerOf = (...towns) => new Layer(towns, {});
const labelAt = (x) => new Layer([new PointFeature([x, 50], {}, PLANE)], { label: { text: 'W' } });
const drawLayers = (...layers) => draw(layers, { registry, view: VIEW });

describe('a symbol that reserves its room', () => {
  const reserving = layerOf(townAt(50, { room: 'reserve' }));

  test('keeps off a label of a higher layer', async () => {
    const image = await drawLayers(reserving, labelAt(62));
    expect(image.area).toBe(SQUARE_AREA);
  });

  test('keeps off a label of a lower layer', async () => {
    const image = await drawLayers(labelAt(62), reserving);
    expect(image.area).toBe(SQUARE_AREA);
  });

  test('leaves a label beside it alone', async () => {
    const image = await drawLayers(reserving, labelAt(75));
    expect(image.area).toBeGreaterThan(SQUARE_AREA + 10);
  });

  test('keeps its padding clear too', async () => {
    const padded = layerOf(townAt(50, { room: 'reserve', padding: 15 }));
    const image = await drawLayers(padded, labelAt(75));
    expect(image.area).toBe(SQUARE_AREA);
  });

  test('is drawn even where it overlaps another', async () => {
    const towns = [40, 50].map((x) => townAt(x, { room: 'reserve' }));
    const image = await drawLayers(layerOf(...towns));
    expect(image.area).toBe(30 * 20);
  });

  test('keeps off a label from outside the image', async () => {
    const image = await drawLayers(layerOf(townAt(-11, { room: 'reserve' })), labelAt(2));
    expect(image.area).toBe(0);
  });
});

describe('a symbol that competes', () => {
  const minor = townAt(40, { room: 'compete', priority: 1, color: 'red' });
  const major = townAt(50, { room: 'compete', priority: 2, color: 'blue' });

  test('has the same pixels as one that does not', async () => {
    const competing = await drawLayers(layerOf(townAt(50.3, { room: 'compete' })));
    const reserving = await drawLayers(layerOf(townAt(50.3, { room: 'reserve' })));
    expect(competing.data).toEqual(reserving.data);
  });

  test('is left out where one of higher priority is', async () => {
    const image = await drawLayers(layerOf(minor, major));
    expect(image.area).toBe(SQUARE_AREA);
    expect(image.at(50, 50)).toEqual([0, 0, 255, 255]);
  });

  test('loses to a label of a higher layer', async () => {
    const image = await drawLayers(layerOf(major), labelAt(50));
    expect(image.alpha(42, 42)).toBe(0);
  });

  test('loses to a symbol outside the image', async () => {
    const outside = townAt(-12, { room: 'compete', priority: 2 });
    const inside = townAt(5, { room: 'compete', priority: 1 });
    const image = await drawLayers(layerOf(inside, outside));
    expect(image.area).toBe(0);
  });

  test('can be picked only where it is drawn', async () => {
    const engine = new RenderEngine(sizing, registry);
    const scene = new Scene([layerOf(minor, major)]);
    const pickAt = (x) => featuresAt(engine, scene, { x, y: 50 }, { view: VIEW });

    expect(await pickAt(45)).toEqual([major]);
    expect(await pickAt(35)).toEqual([]);
    expect(await pickAt(61)).toEqual([]);
  });
});

test('a symbol with a wrong kind of room is skipped with a warning', async () => {
  const { warnings } = await drawLayers(layerOf(townAt(50, { room: 'keep' })));
  expect(warnings.join()).toContain('room is "reserve" or "compete", not "keep"');
});
