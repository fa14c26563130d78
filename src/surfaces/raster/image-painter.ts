import type { Bitmap } from '../../../features/bitmap.js';
import { type Homography, homographyToUnitSquare } from '../../geometry/homography.js';
import type { Path } from '../../geometry/path.js';
import type { Pixel } from '../../geometry/pixel.js';
import { Transform } from '../../geometry/transform.js';
import { checkAmount } from '../../style/amount.js';
import type { Sprite } from '../../style/sprite.js';
import { checkCorners, type Corners, type ImageOptions } from '../surface.js';
import { type RasterContext, toDevicePixels } from './context.js';
import { doubleIndex } from './heap.js';
import { IMAGE_FLAGS, type Pointer } from './kernels.js';
import type { Texture } from './textures.js';

const HOMOGRAPHY_BYTES = 3 * 3 * Float64Array.BYTES_PER_ELEMENT;
/** A homography with no perspective is given by its first two rows. */
const AFFINE_ENTRIES = 2 * 3;

/** A pattern's texture, and where it lies in the picture. */
interface LaidPattern {
  readonly texture: Texture;
  readonly homography: Homography;
}

/**
 * Draws a raster surface's images and pattern fills. Each comes down to an outline, a texture, and
 * a homography that takes a device pixel to fractions of the texture's width and height.
 */
export class ImagePainter {
  /** Where the homography is put for the kernel to read. */
  private readonly homographyPointer: Pointer;

  constructor(private readonly context: RasterContext) {
    this.homographyPointer = context.heap.allocate(HOMOGRAPHY_BYTES);
  }

  /** Stretches an image over four corners, which are in CSS pixels. */
  paintImage(image: Bitmap, corners: Corners, options: ImageOptions): void {
    const { opacity = 1, resampling } = options;
    const { vertices, textures, pixelRatio } = this.context;

    const deviceCorners = toDevicePixels(checkCorners(corners), pixelRatio);
    const homography = homographyToUnitSquare(deviceCorners);
    if (!homography) return;

    const isNearest = resampling === 'nearest';
    const texelsPerPixel = isNearest ? 1 : meanTexelsPerPixel(image, deviceCorners);
    const texture = textures.get(image, texelsPerPixel);

    vertices.loadParts([toPairs(corners)]);
    this.drawTexture(texture, homography, opacity, isNearest ? IMAGE_FLAGS.nearest : 0);
  }

  /** Fills a path with a sprite that repeats. */
  paintPattern(path: Path, pattern: Sprite, patternScale: number, opacity: number): void {
    const { vertices, box } = this.context;
    const { texture, homography } = this.layPattern(path, pattern, patternScale);
    vertices.loadRings(path, box);
    this.drawTexture(texture, homography, opacity, IMAGE_FLAGS.repeats);
  }

  /** Makes a sprite the pattern with which the kernels paint a path's spans and hairlines. */
  setPattern(path: Path, pattern: Sprite, patternScale: number, opacity: number): void {
    const { kernels } = this.context;
    const { texture, homography } = this.layPattern(path, pattern, patternScale);
    kernels.setPattern(texture.texels, texture.width, texture.height, Math.min(1, opacity));
    // eslint-disable-next-line no-restricted-syntax -- their number is fixed
    kernels.placePattern(...homography.slice(0, AFFINE_ENTRIES));
  }

  private layPattern(path: Path, pattern: Sprite, patternScale: number): LaidPattern {
    const { textures, pixelRatio } = this.context;
    const pixelsPerTexel = (patternScale * pixelRatio) / (pattern.pixelRatio ?? 1);

    const grid = path.patternGrid();
    const texelsToPixels = new Transform(
      grid.a * pixelsPerTexel,
      grid.b * pixelsPerTexel,
      grid.dx * pixelRatio,
      grid.dy * pixelRatio,
    );
    const homography = patternHomography(texelsToPixels.inverse(), pattern);

    const texture = textures.get(pattern, 1 / pixelsPerTexel);
    return { texture, homography };
  }

  /** Draws a texture inside the rings that are loaded. */
  private drawTexture(
    texture: Texture,
    homography: Homography,
    opacity: number,
    flags: number,
  ): void {
    const { heap, kernels, vertices } = this.context;
    if (vertices.partCount === 0) return;

    const checkedOpacity = Math.min(1, checkAmount(opacity, "an image's opacity"));
    heap.doubles.set(homography, doubleIndex(this.homographyPointer));
    kernels.drawImage(
      vertices.pairs,
      vertices.partEnds,
      vertices.partCount,
      this.homographyPointer,
      texture.texels,
      texture.width,
      texture.height,
      checkedOpacity,
      flags,
    );
  }
}

/** Writes a transform as a homography, in which one repeat of a pattern is the unit square. */
function patternHomography(pixelsToTexels: Transform, { width, height }: Bitmap): Homography {
  const { a, b, dx, dy } = pixelsToTexels;
  // prettier-ignore
  return [
    a / width,  -b / width,  dx / width,
    b / height,  a / height, dy / height,
    0,           0,          1,
  ];
}

/** How much an image shrinks, on average. Of two opposite sides, the longer counts. */
function meanTexelsPerPixel(image: Bitmap, deviceCorners: Corners): number {
  const topLeft = deviceCorners[0];
  const topRight = deviceCorners[1];
  const bottomRight = deviceCorners[2];
  const bottomLeft = deviceCorners[3];
  const drawnWidth = Math.max(distance(topLeft, topRight), distance(bottomLeft, bottomRight));
  const drawnHeight = Math.max(distance(topLeft, bottomLeft), distance(topRight, bottomRight));
  return Math.sqrt((image.width * image.height) / (drawnWidth * drawnHeight));
}

function distance(from: Pixel, to: Pixel): number {
  return Math.hypot(to.x - from.x, to.y - from.y);
}

function toPairs(corners: Corners): number[] {
  return corners.flatMap(({ x, y }) => [x, y]);
}
