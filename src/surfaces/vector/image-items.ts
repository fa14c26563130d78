import { contours } from 'd3-contour';
import type { Bitmap } from '../../../features/bitmap.js';
import { type Box, boxAround, cornersOf } from '../../geometry/pixel.js';
import { sparsest } from '../../geometry/polyline.js';
import { checkedAmount } from '../../style/amount.js';
import type { Segment } from '../../style/font.js';
import { MAX_SIDE_PX } from '../raster/limits.js';
import { RasterSurface } from '../raster/raster-surface.js';
import type { Corners, ImageOptions } from '../surface.js';
import type { Drafting } from './drafting.js';
import { type Item, type Matrix, segmentsOf } from './page.js';

/** In a field's own pixels. */
const TRACE_TOLERANCE = 0.04;
/** A field fades over this much of its range, or less, only to look smooth. */
const CRISP_FADE = 0.125;

/** An image as a picture, or if it is a distance field, as the outline that it stands for. */
export function imageItems(
  bitmap: Bitmap,
  corners: Corners,
  options: ImageOptions,
  box: Box,
  drafting: Drafting,
): Item[] {
  const { opacity = 1, resampling, within, field } = options;
  const matrixTo = ([origin, right, , down]: Corners, width = 1, height = 1): Matrix => [
    (right.x - origin.x) / width,
    (right.y - origin.y) / width,
    (down.x - origin.x) / height,
    (down.y - origin.y) / height,
    origin.x,
    origin.y,
  ];
  const picture = (own: Bitmap, at: Corners): Item => ({
    kind: 'picture',
    bitmap: own,
    matrix: matrixTo(at),
    opacity: Math.min(1, checkedAmount(opacity, "an image's opacity")),
    isSmooth: resampling !== 'nearest',
  });
  const diagonal = ([a, , c]: Corners): number => Math.hypot(c.x - a.x, c.y - a.y);
  const spare = within ? diagonal(within) - diagonal(corners) : 0;
  const clipped = (items: Item[]): Item[] =>
    spare < -1e-6
      ? [{ kind: 'folder', items, clip: segmentsOf([within!.flatMap(({ x, y }) => [x, y])], true) }]
      : items;

  if (field) {
    const fill = drafting.color(field.color, opacity);
    const scale = diagonal(corners) / Math.hypot(bitmap.width, bitmap.height);
    if (field.fade * scale * drafting.pixelRatio > CRISP_FADE)
      drafting.approximates("a halo's blur", 'a sharp edge');
    const level = Math.max(1, Math.round(255 * field.edge));
    const make = (): Item[] =>
      [traced(bitmap, level)].flatMap((outline): Item[] =>
        outline.length > 0 ? [{ kind: 'figure', outline, fill }] : [],
      );
    return clipped(
      drafting.stamp(
        `${drafting.idOf(bitmap)} ${level} ${fill.join()}`,
        bitmap.width + bitmap.height,
        make,
        matrixTo(corners, bitmap.width, bitmap.height),
      ),
    );
  }
  const [a, b, c, d] = corners;
  if (
    Math.hypot(a.x - b.x + c.x - d.x, a.y - b.y + c.y - d.y) > 0.01 ||
    bitmap.width + 2 > MAX_SIDE_PX
  )
    return resampled(bitmap, corners, resampling, box, drafting.pixelRatio).map(([own, at]) =>
      picture(own, at),
    );
  if (spare < 1e-6) return clipped([picture(bitmap, corners)]);
  // A tile runs on past its corners, to be cut by its clip.
  const [u, v] = [1 / bitmap.width, 1 / bitmap.height];
  return [
    picture(
      bordered(bitmap),
      [
        [-u, -v],
        [1 + u, -v],
        [1 + u, 1 + v],
        [-u, 1 + v],
      ].map(([s, t]) => ({
        x: a.x + s * (b.x - a.x) + t * (d.x - a.x),
        y: a.y + s * (b.y - a.y) + t * (d.y - a.y),
      })),
    ),
  ];
}

function traced({ width, height, data }: Bitmap, level: number): Segment[] {
  const distances = Array.from({ length: width * height }, (_, i) => data[4 * i + 3]);
  const { coordinates } = contours().size([width, height]).contour(distances, level);
  return segmentsOf(
    coordinates.flat().map((ring) => sparsest(ring.flat(), TRACE_TOLERANCE)),
    true,
  );
}

/** The part of an image that shows, upright: for one in perspective, which neither format has, or one too wide to encode. */
function resampled(
  bitmap: Bitmap,
  corners: Corners,
  resampling: ImageOptions['resampling'],
  box: Box,
  pixelRatio: number,
): [Bitmap, Corners][] {
  const around = boxAround(corners);
  const [left, top] = [Math.max(box.left, around.left), Math.max(box.top, around.top)].map(
    (side) => Math.floor(side * pixelRatio) / pixelRatio,
  );
  const [width, height] = [
    Math.min(box.right, around.right) - left,
    Math.min(box.bottom, around.bottom) - top,
  ].map((side) => Math.ceil(side * pixelRatio));
  if (!(width > 0 && height > 0)) return [];
  const shrink = Math.min(1, 4096 / Math.max(width, height));
  const surface = new RasterSurface(
    Math.ceil(width * shrink),
    Math.ceil(height * shrink),
    pixelRatio * shrink,
  );
  surface.clear();
  surface.image(
    bitmap,
    corners.map(({ x, y }) => ({ x: x - left, y: y - top })),
    { resampling },
  );
  const drawn = surface.read();
  return [
    [
      { ...drawn, data: drawn.data.slice() },
      cornersOf({
        left,
        top,
        right: left + drawn.width / shrink / pixelRatio,
        bottom: top + drawn.height / shrink / pixelRatio,
      }),
    ],
  ];
}

/** The bitmap with its edge pixels repeated once more. */
function bordered({ width, height, data }: Bitmap): Bitmap {
  const bytes = new Uint8Array(4 * (width + 2) * (height + 2));
  for (let y = -1; y <= height; y++) {
    const row = data
      .subarray(4 * width * Math.max(0, Math.min(height - 1, y)))
      .subarray(0, 4 * width);
    const at = 4 * (width + 2) * (y + 1);
    bytes.set(row.subarray(0, 4), at);
    bytes.set(row, at + 4);
    bytes.set(row.subarray(-4), at + 4 + 4 * width);
  }
  return { width: width + 2, height: height + 2, data: bytes };
}
