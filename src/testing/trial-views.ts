// Chooses the zooms and the views at which a feature is tried.

import { boxAround, growBox } from '../geometry/box.js';
import type { Pixel } from '../geometry/pixel.js';
import type { View } from '../geometry/view.js';
import type { Picture } from './picture.js';
import { PICTURE_PX, type Specimen } from './specimen.js';

/** A view that is wide enough to hold a drawing much larger than its feature. */
export const WIDE_VIEW_PX = 4096;
/** At the middle zoom, a line or an area is about this large. */
const FITTED_PX = 128;
const ZOOM_RANGES = { lonlat: { min: 0, max: 24 }, plane: { min: -60, max: 60 } };

/** A point has no size to fit, so it is tried at zooms that are far apart. */
const POINT_ZOOMS = { lonlat: [9, 4, 14], plane: [0, -3, 3] };
/** Added to the zoom at which a line or an area is fitted. */
const ZOOM_STEPS = [0, -3, 2];

/** A picture of a feature that is not blank, and the view that it is of. */
export interface Shot {
  readonly view: View;
  readonly picture: Picture;
}

/** The zooms at which to try a feature: a middle one, then a far one and a near one. */
export function trialZooms(specimen: Specimen): readonly number[] {
  const { space } = specimen.feature;
  const [west, south, east, north] = specimen.feature.bounds();
  if (west === east && south === north) return POINT_ZOOMS[space];

  const { min, max } = ZOOM_RANGES[space];
  const fittedZoom = Math.round(specimen.viewAt(undefined, FITTED_PX).zoom);
  const zooms = ZOOM_STEPS.map((step) => Math.max(min, Math.min(max, fittedZoom + step)));
  return [...new Set(zooms)];
}

/** Draws a feature at each trial zoom, and gives the pictures in which it shows. */
export async function takeShots(specimen: Specimen): Promise<Shot[]> {
  const shots: Shot[] = [];
  for (const zoom of trialZooms(specimen)) {
    for (const view of await viewsOfDrawing(specimen, zoom)) {
      const picture = await specimen.draw(view);
      if (!picture.isBlank) shots.push({ view, picture });
    }
  }
  return shots;
}

/** A view of the feature's middle, and one of the drawing's edge if that lies further out. */
async function viewsOfDrawing(specimen: Specimen, zoom: number): Promise<View[]> {
  const wideView = specimen.viewAt(zoom, WIDE_VIEW_PX);
  const viewAround = (center: Pixel): View =>
    wideView.crop(growBox(boxAround([center]), PICTURE_PX / 2));
  const middle = { x: WIDE_VIEW_PX / 2, y: WIDE_VIEW_PX / 2 };

  const recording = await specimen.record(wideView);
  const ink = recording.findInk(wideView.pixelBox()) ?? middle;
  const isInkNear = Math.hypot(ink.x - middle.x, ink.y - middle.y) < PICTURE_PX / 2;
  return isInkNear ? [viewAround(middle)] : [viewAround(middle), viewAround(ink)];
}
