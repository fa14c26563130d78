import type { Pixel } from '../../geometry/pixel.js';
import { PICTURE_PX, type Specimen } from '../specimen.js';
import type { Shot } from '../trial-views.js';

/** A stray pixel may fall on either side of a hard edge, by rounding. */
const MAX_STRAY_PIXELS = 2;
/** Tiles meet this far from the feature's middle, so that three of them do not hold a point. */
const CORNER_OFFSET_PX = 2;

/** Finds out whether four tiles that meet on a drawing show what one image of it does. */
export async function checkTileEdges(
  specimen: Specimen,
  shots: readonly Shot[],
): Promise<string | undefined> {
  for (const shot of shots) {
    for (const corner of tileCorners(shot)) {
      const count = await countDifferences(specimen, shot, corner);
      if (count <= MAX_STRAY_PIXELS) continue;
      return (
        `is not whole across tile edges: ${count} pixels differ from one image of it, at zoom ` +
        `${shot.view.zoom}; what is drawn must not depend on where the view is, or on its size`
      );
    }
  }
  return undefined;
}

/** Where the tiles are made to meet: near the middle, and just inside two ends of the drawing. */
function tileCorners({ picture }: Shot): Pixel[] {
  const pixels = picture.solidPixels();
  const middle = { x: PICTURE_PX / 2, y: PICTURE_PX / 2 };
  const moved = ({ x, y }: Pixel, offsetPx: number): Pixel => ({
    x: Math.floor(x) + offsetPx,
    y: Math.floor(y) + offsetPx,
  });
  return [
    moved(middle, CORNER_OFFSET_PX),
    moved(pixels[0], CORNER_OFFSET_PX),
    moved(pixels[pixels.length - 1], -CORNER_OFFSET_PX),
  ];
}

async function countDifferences(specimen: Specimen, shot: Shot, corner: Pixel): Promise<number> {
  let count = 0;
  for (const top of [corner.y - PICTURE_PX, corner.y]) {
    for (const left of [corner.x - PICTURE_PX, corner.x]) {
      const box = { left, top, right: left + PICTURE_PX, bottom: top + PICTURE_PX };
      const tile = await specimen.draw(shot.view.crop(box));
      count += shot.picture.countDifferences(tile, { x: left, y: top });
    }
  }
  return count;
}
