import { Layer, RenderEngine, Scene, Sizing, standardRenderers } from 'burin';
import { renderImage } from 'burin/node';

/** RGBA pixels, with ways to measure them. */
export function measurable({ data, width, height }) {
  const at = (x, y) => [
    ...data.subarray(4 * (Math.floor(y) * width + Math.floor(x))).subarray(0, 4),
  ];
  const alphas = Uint8Array.from({ length: width * height }, (_, i) => data[4 * i + 3]);
  return {
    data,
    width,
    height,
    at,
    alphas,
    alpha: (x, y) => at(x, y)[3],
    area: alphas.reduce((sum, alpha) => sum + alpha, 0) / 255,
  };
}

export async function draw(
  layers,
  { view, registry = standardRenderers, engineOptions, background, allow, ...size } = {},
) {
  const engine = new RenderEngine(
    new Sizing({ width: 100, height: 100, ...size }),
    registry,
    engineOptions,
  );
  const scene = layers instanceof Scene ? layers : new Scene([layers].flat(), { background });
  const { bytes, width, height, warnings } = await renderImage(engine, scene, {
    format: 'rgba',
    view,
    allow,
  });
  return { ...measurable({ data: bytes, width, height }), warnings };
}

export const PLANE = { space: 'plane' };

/** Draws features on a plane whose units are pixels, with (0, 0) at the bottom left of a 100×100 image. */
export const drawFlat = (features, style, options) =>
  draw(new Layer([features].flat(), style), { view: { bounds: [0, 0, 100, 100] }, ...options });

export const box = (west, south, east, north) => [
  [west, south],
  [east, south],
  [east, north],
  [west, north],
  [west, south],
];

/** Web Mercator by the textbook, in pixels from the image's top left. */
export function mercator([lon, lat], { center, zoom, width = 100, height = 100 }) {
  const size = 512 * 2 ** zoom;
  const y = (degrees) =>
    (-size * Math.log(Math.tan(Math.PI / 4 + (degrees * Math.PI) / 360))) / (2 * Math.PI);
  return [width / 2 + ((lon - center[0]) / 360) * size, height / 2 + y(lat) - y(center[1])];
}

export const largestDifference = (one, other) =>
  one.reduce((most, value, i) => Math.max(most, Math.abs(value - other[i])), 0);
