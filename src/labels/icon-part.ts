import type { Box } from '../geometry/box.js';
import type { Pixel } from '../geometry/pixel.js';
import { Transform } from '../geometry/transform.js';
import type { View } from '../geometry/view.js';
import type { LabelIcon } from '../style/label.js';
import type { LabelPart } from './choice.js';
import { layOutIcon } from './icon-marks.js';
import type { LayoutContext } from './layout-context.js';
import type { Mark } from './mark.js';
import { ORIGIN, paddedBox, partOrigin, VERTICAL_TURN_DEGREES } from './part-geometry.js';
import { isLineSite, type Site } from './site.js';

/** What an icon has to know of its label's text, in case it is fitted around it. */
export interface TextToFit {
  /** In pixels from the text's origin. */
  readonly box: Box;
  readonly isVertical: boolean;
  /** How far one of the label's `anchors` moves the text, in pixels. */
  readonly anchorShift: Pixel;
}

/** Where an icon goes. */
interface IconPlacement {
  readonly site: Site;
  readonly view: View;
  /** Whether the label is one that follows lines. */
  readonly isOnLine: boolean;
  readonly text: TextToFit | undefined;
}

/** Puts an icon at a site. An icon that is fitted to its text moves and turns with the text. */
export function makeIconPart(
  icon: LabelIcon,
  { site, view, isOnLine, text }: IconPlacement,
  { paddedImages, scales }: LayoutContext,
): LabelPart {
  const fittedText = icon.fit ? text : undefined;
  // A fitted icon takes its size from the text, which is scaled already.
  const scale = (icon.scale ?? 1) * (fittedText ? 1 : scales.symbolScale);
  const { marks, box } = layOutIcon(icon, scale, text?.box, paddedImages);

  const alignment = icon.alignment ?? (isOnLine ? 'map' : 'viewport');
  const turns = alignment === 'map';
  const mapDegrees = turns ? degreesOnMap(icon, site, view) : 0;
  const ownDegrees = (icon.rotation ?? 0) + (fittedText?.isVertical ? VERTICAL_TURN_DEGREES : 0);
  const degrees = mapDegrees + ownDegrees;
  const origin = partOrigin(site, view, icon, fittedText?.anchorShift ?? ORIGIN);

  const followsLine = turns && isLineSite(site);
  const isNativeSize = scale * scales.pixelRatio === (icon.image.pixelRatio ?? 1);
  const isCrisp = isNativeSize && degrees === 0 && !followsLine && !icon.image.sdf;

  const room = paddedBox(box, icon, ownDegrees);
  const space = Transform.placing(origin, mapDegrees).applyToBox(room);
  return {
    spaces: [space],
    marks: () => placeMarks(marks, Transform.placing(origin, degrees), isCrisp),
    turns,
  };
}

/** How far an icon that is aligned to the map is turned: with its line, or else with north. */
function degreesOnMap(icon: LabelIcon, site: Site, view: View): number {
  if (!isLineSite(site)) return -view.bearing;

  const { angle } = site.line.pointAt(site.distance);
  const isFlipped = icon.keepUpright && Math.abs(angle) > 90;
  return angle + (isFlipped ? 180 : 0);
}

function placeMarks(marks: readonly Mark[], toPixels: Transform, isCrisp: boolean): Mark[] {
  return marks.map((mark) => ({ ...mark, transform: toPixels.after(mark.transform), isCrisp }));
}
