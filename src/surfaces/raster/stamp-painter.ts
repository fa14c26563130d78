import type { Transform } from '../../geometry/transform.js';
import { checkAmount } from '../../style/amount.js';
import type { DistanceFieldPaint, Stamp } from '../surface.js';
import type { RasterContext } from './context.js';
import { STAMP_FLAGS, TRANSPARENT } from './kernels.js';
import type { Texture } from './textures.js';

/** Draws a label's glyph or icon. There are thousands in a picture, so it makes no objects. */
export function paintStamp(
  context: RasterContext,
  stamp: Stamp,
  toPixels: Transform,
  opacity: number,
  field: DistanceFieldPaint | undefined,
): void {
  const { kernels, textures, colors, pixelRatio } = context;
  const { box, visibleBox = box, isCrisp } = stamp;
  const checkedOpacity = Math.min(1, checkAmount(opacity, "an image's opacity"));
  const a = toPixels.a * pixelRatio;
  const b = toPixels.b * pixelRatio;
  const boxWidth = box.right - box.left;
  const boxHeight = box.bottom - box.top;
  const drawnArea = (a * a + b * b) * Math.abs(boxWidth * boxHeight);
  if (!(drawnArea > 0)) return;

  let flags = isCrisp ? STAMP_FLAGS.nearest : 0;
  if (field) {
    const { edge, fade, hollow = Infinity } = field;
    const color = colors.pack(field.color);
    if (color === TRANSPARENT) return;
    kernels.setDistanceField(color, edge - fade, edge + fade, hollow);
    flags |= STAMP_FLAGS.distanceField;
  }

  const { left, top } = visibleBox;
  const width = visibleBox.right - left;
  const height = visibleBox.bottom - top;
  const cornerX = a * left - b * top + toPixels.dx * pixelRatio;
  const cornerY = b * left + a * top + toPixels.dy * pixelRatio;
  kernels.placeStamp(cornerX, cornerY, a * width, b * width, -b * height, a * height);

  const texture = field ? textures.getField(stamp.bitmap) : iconTexture(context, stamp, drawnArea);
  const texelsAcross = texture.width / boxWidth;
  const texelsDown = texture.height / boxHeight;
  kernels.drawStamp(
    texture.texels,
    texture.width,
    texture.height,
    (left - box.left) * texelsAcross,
    (top - box.top) * texelsDown,
    width * texelsAcross,
    height * texelsDown,
    checkedOpacity,
    flags,
  );
}

/** `drawnArea` is the device pixels that the whole bitmap would cover. */
function iconTexture({ textures }: RasterContext, stamp: Stamp, drawnArea: number): Texture {
  const { bitmap, isCrisp, skipsMipmaps } = stamp;
  if (isCrisp || skipsMipmaps) return textures.get(bitmap, 1);

  const texelsPerPixel = Math.sqrt((bitmap.width * bitmap.height) / drawnArea);
  return textures.get(bitmap, texelsPerPixel);
}
