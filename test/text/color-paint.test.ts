import { expect, test } from 'vitest';
import { composite } from '../../src/text/color/composite.js';
import {
  gradientShader,
  linearShape,
  radialShape,
  sweepShape,
} from '../../src/text/color/gradients.js';

const ORIGIN = { x: 0, y: 0 };

test("a linear gradient's bands are parallel to the line to its third point", () => {
  const shape = linearShape(ORIGIN, { x: 10, y: 0 }, { x: 10, y: 10 });
  expect(shape(9, 4)).toBe(0.5);
});

test('a radial gradient runs from one circle to the other', () => {
  const shape = radialShape({ ...ORIGIN, radius: 2 }, { ...ORIGIN, radius: 14 });
  expect(shape(3, 4)).toBe(0.25);
});

test('a sweep gradient runs anticlockwise', () => {
  expect(sweepShape(ORIGIN, 0, 2 * Math.PI)(0, -1)).toBe(0.75);
});

test.each([
  ['padded', 0, 1],
  ['repeated', 1, 0.25],
  ['reflected', 2, 0.75],
])('a %s gradient goes on past its last stop', (_, extend, expectedRed) => {
  const colorStops = [
    { offset: 0, color: { red: 0, green: 0, blue: 0, alpha: 255 } },
    { offset: 1, color: { red: 255, green: 0, blue: 0, alpha: 255 } },
  ];
  const shader = gradientShader({ extend, colorStops }, (x) => x);
  expect(shader(1.25, 0)).toEqual([expectedRed, 0, 0, 1]);
});

test.each([
  ['SRC_OVER', [0.5, 0.25, 0.25, 1]],
  ['SRC_IN', [0.25, 0, 0, 0.5]],
  ['DEST_OUT', [0.25, 0.25, 0.25, 0.5]],
  ['MULTIPLY', [0.375, 0.25, 0.25, 1]],
])('%s puts translucent dark red on grey', (mode, expected) => {
  const backdrop = Float32Array.of(0.5, 0.5, 0.5, 1);
  composite(Float32Array.of(0.25, 0, 0, 0.5), backdrop, mode);
  expect([...backdrop]).toEqual(expected);
});
