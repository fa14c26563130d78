import { PointFeature, Scene } from 'burin';
import { draw, PLANE } from '../support/draw.js';

export const RED = [255, 0, 0, 255];
export const BLUE = [0, 0, 255, 255];

/** 99 points at three places close to (25, 75). */
export const CROWD = Array.from(
  { length: 99 },
  (_, i) => new PointFeature([25 + (i % 3) / 10, 75], {}, PLANE),
);
export const LONE_POINT = new PointFeature([85, 15], {}, PLANE);

/** Draws a scene on a plane whose units are pixels, with (0, 0) at the bottom left of 100×100. */
export function drawWithoutLegend(scene) {
  const layers = scene.layers.map((layer) => layer.with({ legend: undefined }));
  return draw(new Scene(layers), { view: { bounds: [0, 0, 100, 100] } });
}
