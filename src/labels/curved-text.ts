import { RADIANS } from '../../features/sphere.js';
import type { Pixel } from '../geometry/pixel.js';
import { Transform } from '../geometry/transform.js';
import { EM } from '../style/font.js';
import type { Label } from '../style/label.js';
import type { TextBlock } from '../text/text-block.js';
import type { Site } from './anchors.js';
import type { Space } from './collisions.js';
import type { PaddedImages } from './icon-marks.js';
import type { Part } from './label-layout.js';
import { type Mark, moved } from './marks.js';
import { markOf, originOf } from './text-marks.js';

/** The circles that stand for curved text are this many radii apart. */
const CIRCLE_STEP = 2.5;
const MIN_HEIGHT_PX = 10;

/** Text that follows its line glyph by glyph. It takes up no space if it runs off the line's end. */
export function curvedText(
  blocks: { lying: TextBlock; standing?: TextBlock },
  site: Site,
  label: Label,
  shift: Pixel,
  fontScale: number,
  padded: PaddedImages,
): Part {
  const route = site.route!;
  const [along, aside] = (label.offset ?? [0, 0]).map((ems) => ems * EM * fontScale);
  const distancesOf = ({ glyphs }: TextBlock, direction: number): number[] =>
    glyphs.map(
      (glyph) => site.distance! + along + direction * originOf(glyph, false)[0] * fontScale,
    );
  const ends = distancesOf(blocks.lying, 1);
  const [first, last] = [Math.min(...ends), Math.max(...ends)].map((distance, end) =>
    route.at(distance + (end - 0.5) * 1e-3),
  );

  // Ideographs read downwards where the line is steep. All else reads rightwards.
  const stands =
    blocks.standing !== undefined && Math.abs(last.y - first.y) > Math.abs(last.x - first.x);
  const direction =
    label.keepUpright !== false && (stands ? first.y > last.y : first.x > last.x) ? -1 : 1;
  const block = stands ? blocks.standing! : blocks.lying;
  const distances = distancesOf(block, direction);
  const [from, to] = [Math.min(...distances), Math.max(...distances)];
  if (!(from >= 0 && to <= route.length)) return { spaces: [], marks: () => [], turns: true };

  const placeAt = (distance: number): Pixel & { angle: number } => {
    const { x, y, angle } = route.at(distance);
    const turned = angle + (direction < 0 ? 180 : 0);
    return {
      x: x + shift.x - aside * Math.sin(angle * RADIANS),
      y: y + shift.y + aside * Math.cos(angle * RADIANS),
      angle: turned,
    };
  };
  const radius =
    (Math.max(MIN_HEIGHT_PX, block.bottom - block.top) * fontScale) / 2 +
    ([label.padding ?? 2].flat()[0] ?? 0);
  const inset = Math.min(radius / 4, (to - from) / 2);
  const count =
    to - from <= radius / 2 ? 0 : Math.ceil((to - from - 2 * inset) / (CIRCLE_STEP * radius));
  const spaces = Array.from({ length: count + 1 }, (_, i): Space => {
    const { x, y } = placeAt(from + inset + (count && (i / count) * (to - from - 2 * inset)));
    return {
      left: x - radius,
      top: y - radius,
      right: x + radius,
      bottom: y + radius,
      isRound: true,
    };
  });
  const marks = (): Mark[] =>
    block.glyphs.flatMap((glyph, i) => {
      const mark = markOf(glyph, fontScale, padded);
      const place = placeAt(distances[i]);
      const onLine = Transform.placing({ x: 0, y: glyph.y * fontScale }, label.rotation);
      return mark ? moved([mark], Transform.placing(place, place.angle).after(onLine)) : [];
    });
  return { spaces, marks, turns: true };
}
