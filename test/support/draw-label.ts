import { PointFeature } from 'burin';
import { drawFlat, PLANE } from './draw.js';

/** Draws a label at the centre of a 100×100 image. */
export function drawLabel(label) {
  return drawFlat(new PointFeature([50, 50], {}, PLANE), { label });
}

/** The box around the pixels of an image that are more than half covered. */
export function measureInk({ alphas, width }) {
  const inkedIndexes = [...alphas.keys()].filter((i) => alphas[i] > 127);
  const columns = inkedIndexes.map((i) => i % width);
  const rows = inkedIndexes.map((i) => Math.floor(i / width));
  return {
    left: Math.min(...columns),
    top: Math.min(...rows),
    right: Math.max(...columns) + 1,
    bottom: Math.max(...rows) + 1,
  };
}
