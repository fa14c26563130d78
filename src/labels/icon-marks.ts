import type { Bitmap } from '../../features/bitmap.js';
import type { Box } from '../geometry/pixel.js';
import { IDENTITY } from '../geometry/transform.js';
import { type LabelIcon, sharesOf } from '../style/label.js';
import type { Sprite } from '../style/style.js';
import type { Mark } from './marks.js';

/** Copies of images with a clear pixel all round, so that their edges are smooth at any angle. */
export class PaddedImages {
  private readonly copies = new WeakMap<Bitmap, Bitmap>();

  of(image: Bitmap): Bitmap {
    let copy = this.copies.get(image);
    if (copy) return copy;
    const { width, height, data } = image;
    copy = {
      width: width + 2,
      height: height + 2,
      data: new Uint8Array(4 * (width + 2) * (height + 2)),
    };
    for (let y = 0; y < height; y++)
      copy.data.set(
        data.subarray(4 * y * width, 4 * (y + 1) * width),
        4 * ((y + 1) * (width + 2) + 1),
      );
    this.copies.set(image, copy);
    return copy;
  }
}

/** An icon about its anchor, in pixels: its marks, and the box that it takes up. It is fitted to `text`, if it asks to be. */
export function layOutIcon(
  icon: LabelIcon,
  scale: number,
  text: Box | undefined,
  padded: PaddedImages,
): { marks: Mark[]; box: Box } {
  const {
    image,
    offset = [0, 0],
    fit,
    fitPadding: [above = 0, after = 0, below = 0, before = 0] = [],
  } = icon;
  const ratio = image.pixelRatio ?? 1;
  const [width, height] = [image.width / ratio, image.height / ratio];
  const [across, down] = sharesOf(icon.anchor);
  const isFitted = fit !== undefined && text !== undefined;
  let xs = [offset[0] - across * width, offset[0] + (1 - across) * width];
  let ys = [offset[1] - down * height, offset[1] + (1 - down) * height];
  if (isFitted) {
    xs = (
      fit === 'height'
        ? [-width, width].map((side) => (text.left + text.right + side) / 2)
        : [text.left - before, text.right + after]
    ).map((x) => x + offset[0]);
    ys = (
      fit === 'width'
        ? [-height, height].map((side) => (text.top + text.bottom + side) / 2)
        : [text.top - above, text.bottom + below]
    ).map((y) => y + offset[1]);
    [xs, ys] = inProportion(image, xs, ys);
  }

  const content = (isFitted && image.content) || [0, 0, image.width, image.height];
  const isSliced = isFitted && (image.stretchX ?? image.stretchY) !== undefined;
  const columns = slices(
    image.width,
    isSliced ? (image.stretchX ?? [[0, image.width]]) : undefined,
    [content[0], content[2]],
    xs,
    scale,
    ratio,
  );
  const rows = slices(
    image.height,
    isSliced ? (image.stretchY ?? [[0, image.height]]) : undefined,
    [content[1], content[3]],
    ys,
    scale,
    ratio,
  );
  const marks = rows.flatMap((row) =>
    columns.map((column): Mark => ({
      transform: IDENTITY,
      bitmap: padded.of(image),
      box: {
        left: column.whole[0],
        top: row.whole[0],
        right: column.whole[1],
        bottom: row.whole[1],
      },
      within: {
        left: column.part[0],
        top: row.part[0],
        right: column.part[1],
        bottom: row.part[1],
      },
      fieldScale: image.sdf ? scale : undefined,
    })),
  );
  const [left, top, right, bottom] = [
    xs[0] - content[0] / ratio,
    ys[0] - content[1] / ratio,
    xs[1] + (image.width - content[2]) / ratio,
    ys[1] + (image.height - content[3]) / ratio,
  ].map((side) => side * scale);
  return { marks, box: { left, top, right, bottom } };
}

/** Widens or heightens a fitted box to the shape of the image's content, if the image asks for that. */
function inProportion(
  { content, textFitWidth, textFitHeight }: Sprite,
  xs: number[],
  ys: number[],
): [number[], number[]] {
  if (!content) return [xs, ys];
  const aspect = (content[2] - content[0]) / (content[3] - content[1]);
  const [width, height] = [xs[1] - xs[0], ys[1] - ys[0]];
  if (
    textFitHeight === 'proportional' &&
    (textFitWidth === 'proportional' || (textFitWidth === 'stretchOnly' && width / height < aspect))
  ) {
    return [xs.map((x) => (x * Math.ceil(height * aspect)) / width), ys];
  }
  const grows =
    textFitWidth === 'proportional' && textFitHeight === 'stretchOnly' && width / height > aspect;
  return [xs, grows ? ys.map((y) => (y * Math.ceil(width / aspect)) / height) : ys];
}

/**
 * Cuts one axis of an image into stretches that keep their size and stretches that give, so that `content` spans `target`.
 * For each, it gives where it lies, and where the whole padded image would lie at that stretch's scale.
 */
function slices(
  size: number,
  stretches: Sprite['stretchX'],
  content: number[],
  target: number[],
  scale: number,
  ratio: number,
): { part: number[]; whole: number[] }[] {
  const giving = stretches ?? [[-1, size + 1]];
  const givingUpTo = (at: number): number =>
    giving.reduce((sum, [from, to]) => sum + Math.max(from, Math.min(to, at)) - from, 0);
  const [givingStart, givingLength] = [
    givingUpTo(content[0]),
    givingUpTo(content[1]) - givingUpTo(content[0]),
  ];
  const fixedLength = (content[1] - content[0] - givingLength) / ratio;
  const length = target[1] - target[0];
  const used = Math.max(scale, fixedLength / length || 0);
  const placeOf = (at: number): number => {
    const given = givingUpTo(at) - givingStart;
    return (
      target[0] * used +
      (at - content[0] - given) / ratio +
      (given / (givingLength || 1)) * (length * used - fixedLength)
    );
  };
  const cuts = [...new Set([-1, ...giving.flat(), size + 1])];
  return cuts.slice(1).flatMap((to, i) => {
    const part = [placeOf(cuts[i]), placeOf(to)];
    const perPixel = (part[1] - part[0]) / (to - cuts[i]);
    return perPixel > 1e-6
      ? { part, whole: [-1, size + 1].map((at) => part[0] + (at - cuts[i]) * perPixel) }
      : [];
  });
}
