import type { Bitmap } from '../../../features/bitmap.js';
import { type Box, boxAround, cornersOf } from '../../geometry/box.js';
import { checkAmount } from '../../style/amount.js';
import { MAX_SIDE_PX } from '../raster/limits.js';
import { RasterSurface } from '../raster/raster-surface.js';
import type { Corners, ImageOptions } from '../surface.js';
import { distanceFieldElements } from './distance-field-elements.js';
import { diagonalLength, isInPerspective, unitSquareTo } from './image-corners.js';
import { ringOutline, toPairs } from './outline.js';
import type { PageContext } from './page-context.js';
import type { ImageElement, PageElement } from './page.js';

const BYTES_PER_PIXEL = 4;
/** The longest side of a resampled image, in its own pixels. */
const MAX_RESAMPLED_SIDE = 4096;
/** Diagonals that differ by less than this count as equal. */
const DIAGONAL_TOLERANCE_PX = 1e-6;

/** A bitmap, and where its corners go on the page. */
export interface PlacedImage {
  readonly bitmap: Bitmap;
  readonly corners: Corners;
}

/** The elements that draw an image. Only the part in `visibleBox` is sure to be kept. */
export function imageElements(
  image: PlacedImage,
  options: ImageOptions,
  visibleBox: Box,
  context: PageContext,
): PageElement[] {
  const { bitmap, corners } = image;
  const { opacity, within, field } = options;

  // `within` is the area to cover. It is smaller than the image to crop it, and larger for a raster
  // tile, which runs on past its corners so that it fills its tile's clip to the very edge.
  const overhang = within ? diagonalLength(within) - diagonalLength(corners) : 0;
  const crop = overhang < -DIAGONAL_TOLERANCE_PX ? within : undefined;

  if (field) {
    const shapes = distanceFieldElements(bitmap, corners, { ...field, opacity }, context);
    return cropTo(crop, shapes);
  }

  // Neither format has perspective, and the PNG encoder limits the width, border included.
  if (isInPerspective(corners) || bitmap.width + 2 > MAX_SIDE_PX) {
    const resampled = resample(image, options, visibleBox, context.pixelRatio);
    return resampled ? [imageElement(resampled, options)] : [];
  }

  if (overhang < DIAGONAL_TOLERANCE_PX) return cropTo(crop, [imageElement(image, options)]);
  return [imageElement(extendByOnePixel(image), options)];
}

function imageElement({ bitmap, corners }: PlacedImage, options: ImageOptions): ImageElement {
  const { opacity = 1, resampling } = options;
  return {
    kind: 'image',
    bitmap,
    matrix: unitSquareTo(corners),
    opacity: Math.min(1, checkAmount(opacity, "an image's opacity")),
    isSmooth: resampling !== 'nearest',
  };
}

function cropTo(crop: Corners | undefined, elements: PageElement[]): PageElement[] {
  if (!crop) return elements;
  return [{ kind: 'group', elements, clip: ringOutline(toPairs(crop)) }];
}

/** Draws the visible part of an image on an upright bitmap. Returns undefined if none shows. */
function resample(
  { bitmap, corners }: PlacedImage,
  { resampling }: ImageOptions,
  visibleBox: Box,
  pixelRatio: number,
): PlacedImage | undefined {
  // The new bitmap lines up with the device pixels.
  const imageBox = boxAround(corners);
  const left = Math.floor(Math.max(visibleBox.left, imageBox.left) * pixelRatio) / pixelRatio;
  const top = Math.floor(Math.max(visibleBox.top, imageBox.top) * pixelRatio) / pixelRatio;
  const width = Math.ceil((Math.min(visibleBox.right, imageBox.right) - left) * pixelRatio);
  const height = Math.ceil((Math.min(visibleBox.bottom, imageBox.bottom) - top) * pixelRatio);
  if (!(width > 0 && height > 0)) return undefined;

  const scale = Math.min(1, MAX_RESAMPLED_SIDE / Math.max(width, height));
  const surface = new RasterSurface(
    Math.ceil(width * scale),
    Math.ceil(height * scale),
    pixelRatio * scale,
  );
  const cornersOnSurface = corners.map(({ x, y }) => ({ x: x - left, y: y - top }));
  surface.clear();
  surface.image(bitmap, cornersOnSurface, { resampling });

  const drawn = surface.read();
  const right = left + drawn.width / scale / pixelRatio;
  const bottom = top + drawn.height / scale / pixelRatio;
  return {
    bitmap: { ...drawn, data: drawn.data.slice() },
    corners: cornersOf({ left, top, right, bottom }),
  };
}

/** Grows an image by one of its pixels on each side, and leaves the rest where it is. */
function extendByOnePixel({ bitmap, corners }: PlacedImage): PlacedImage {
  const pixelWidth = 1 / bitmap.width;
  const pixelHeight = 1 / bitmap.height;
  const grownUnitSquare = cornersOf({
    left: -pixelWidth,
    top: -pixelHeight,
    right: 1 + pixelWidth,
    bottom: 1 + pixelHeight,
  });

  const { a, b, c, d, e, f } = unitSquareTo(corners);
  return {
    bitmap: repeatEdgePixels(bitmap),
    corners: grownUnitSquare.map(({ x, y }) => ({ x: e + x * a + y * c, y: f + x * b + y * d })),
  };
}

/** Copies a bitmap, and adds a border of one pixel that repeats its outermost pixels. */
function repeatEdgePixels({ width, height, data }: Bitmap): Bitmap {
  const rowBytes = BYTES_PER_PIXEL * width;
  const borderedRowBytes = BYTES_PER_PIXEL * (width + 2);
  const bordered = new Uint8Array(borderedRowBytes * (height + 2));

  for (let y = -1; y <= height; y++) {
    const sourceStart = rowBytes * Math.max(0, Math.min(height - 1, y));
    const row = data.subarray(sourceStart, sourceStart + rowBytes);
    const firstPixel = row.subarray(0, BYTES_PER_PIXEL);
    const lastPixel = row.subarray(-BYTES_PER_PIXEL);

    const start = borderedRowBytes * (y + 1);
    bordered.set(firstPixel, start);
    bordered.set(row, start + BYTES_PER_PIXEL);
    bordered.set(lastPixel, start + BYTES_PER_PIXEL + rowBytes);
  }
  return { width: width + 2, height: height + 2, data: bordered };
}
