// Ways to ask a page about its global `viewer`.
import { expect } from 'vitest';

/** Waits until the map has stopped moving and is fully drawn, and gives its view. */
export function viewAtRest(page) {
  return page.evaluate(async () => {
    await viewer.idle();
    return viewer.getView();
  });
}

/** Waits until the map is drawn, and gives the `name` of each feature in its top left part. */
export function namesInView(page, { width, height }) {
  const box = { left: 0, top: 0, right: width, bottom: height };
  return page.evaluate(async (box) => {
    await viewer.idle();
    const features = await viewer.featuresAt(box);
    return features.map((feature) => feature.properties.name);
  }, box);
}

/** Matches a position to three decimal places. */
export function near(position) {
  return position.map((coordinate) => expect.closeTo(coordinate, 3));
}
