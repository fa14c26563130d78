// Draws small pictures for tests, and measures their pixels.
import { Layer, RenderEngine, Scene, Sizing, standardRenderers } from 'burin';
import { renderImage } from 'burin/node';

const BYTES_PER_PIXEL = 4;
const ALPHA_OFFSET = 3;

/** Adds ways to measure an image of RGBA pixels. */
export function measurable({ data, width, height }) {
  function colorAt(x, y) {
    const start = BYTES_PER_PIXEL * (Math.floor(y) * width + Math.floor(x));
    return [...data.subarray(start).subarray(0, BYTES_PER_PIXEL)];
  }

  const alphas = Uint8Array.from(
    { length: width * height },
    (_, pixel) => data[BYTES_PER_PIXEL * pixel + ALPHA_OFFSET],
  );
  const totalAlpha = alphas.reduce((sum, alpha) => sum + alpha, 0);

  return {
    data,
    width,
    height,
    /** `[red, green, blue, alpha]` of the pixel that holds a point. */
    at: colorAt,
    /** The alpha of every pixel, row by row. */
    alphas,
    /** The alpha of the pixel that holds a point, from 0 to 255. */
    alpha: (x, y) => colorAt(x, y)[ALPHA_OFFSET],
    /** How many pixels are covered. One that is half transparent counts as a half. */
    area: totalAlpha / 255,
  };
}

/**
 * Draws a scene, a layer or a list of layers, and gives a measurable picture with its `warnings`.
 * Any option that is not named here goes to the `Sizing`, which is 100×100 by default.
 */
export async function draw(content, options = {}) {
  const {
    view,
    registry = standardRenderers,
    engineOptions,
    background,
    allow,
    ...sizingOptions
  } = options;
  const sizing = new Sizing({ width: 100, height: 100, ...sizingOptions });
  const engine = new RenderEngine(sizing, registry, engineOptions);
  const scene = content instanceof Scene ? content : new Scene([content].flat(), { background });

  const image = await renderImage(engine, scene, { format: 'rgba', view, allow });
  const picture = measurable({ data: image.bytes, width: image.width, height: image.height });
  return { ...picture, warnings: image.warnings };
}

/** The options of a feature whose coordinates are on a plane, and not on the Earth. */
export const PLANE = { space: 'plane' };

/**
 * Draws a feature or a list of features on a plane whose units are pixels, with (0, 0) at the
 * bottom left of a 100×100 image.
 */
export function drawFlat(features, style, options) {
  const layer = new Layer([features].flat(), style);
  return draw(layer, { view: { bounds: [0, 0, 100, 100] }, ...options });
}

/** The closed ring around a box, anticlockwise from its south-west corner. */
export function box(west, south, east, north) {
  return [
    [west, south],
    [east, south],
    [east, north],
    [west, north],
    [west, south],
  ];
}

/** Projects a position by the textbook's Web Mercator, to pixels from the image's top left. */
export function mercator([lon, lat], { center, zoom, width = 100, height = 100 }) {
  const [centerLon, centerLat] = center;
  const worldSizePx = 512 * 2 ** zoom;

  function pixelsBelowEquator(latitude) {
    const mercatorY = Math.log(Math.tan(Math.PI / 4 + (latitude * Math.PI) / 360));
    return (-worldSizePx * mercatorY) / (2 * Math.PI);
  }

  const x = width / 2 + ((lon - centerLon) / 360) * worldSizePx;
  const y = height / 2 + pixelsBelowEquator(lat) - pixelsBelowEquator(centerLat);
  return [x, y];
}

/** The largest difference between the numbers at the same index in two arrays. */
export function largestDifference(first, second) {
  return first.reduce((largest, value, i) => Math.max(largest, Math.abs(value - second[i])), 0);
}
