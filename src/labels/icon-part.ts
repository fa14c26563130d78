import type { Box } from '../geometry/box.js';
import type { Pixel } from '../geometry/pixel.js';
import { Transform } from '../geometry/transform.js';
import type { View } from '../geometry/view.js';
import { EM } from '../style/font.js';
import type { LabelIcon } from '../style/label.js';
import type { LabelPart } from './choice.js';
import { iconBox, makeIconMarks } from './icon-marks.js';
import type { LayoutContext } from './layout-context.js';
import type { Mark } from './mark.js';
import type { LinePoint } from './measured-line.js';
import { findParallelSite } from './parallel-site.js';
import { ORIGIN, paddedBox, partOrigin, VERTICAL_TURN_DEGREES } from './part-geometry.js';
import { isLineSite, type LineSite, type Site } from './site.js';

/** What an icon has to know of its label's text, in case it is fitted around it. */
export interface TextToFit {
  /** In pixels from the text's origin. */
  readonly box: Box;
  readonly isVertical: boolean;
  /** How far one of the label's `anchors` moves the text, in pixels. */
  readonly anchorShift: Pixel;
  /** How far it moves the text's room. */
  readonly roomShift: Pixel;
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
  const symbolScale = fittedText ? 1 : scales.symbolScale;
  const scale = (icon.scale ?? 1) * symbolScale;
  const roomScale = (icon.roomScale ?? icon.scale ?? 1) * symbolScale;

  const turns = (icon.alignment ?? (isOnLine ? 'map' : 'viewport')) === 'map';
  const pointOnLine = turns && isLineSite(site) ? findPointOnLine(icon, site, scale) : undefined;
  const northDegrees = turns ? -view.bearing : 0;
  const mapDegrees = pointOnLine && !icon.facesNorth ? pointOnLine.angle : northDegrees;
  const ownDegrees = (icon.rotation ?? 0) + (fittedText?.isVertical ? VERTICAL_TURN_DEGREES : 0);
  const origin = partOrigin(pointOnLine ?? site, view, icon, fittedText?.anchorShift ?? ORIGIN);
  const toPixels = Transform.placing(origin, mapDegrees + ownDegrees);

  const room = paddedBox(iconBox(icon, roomScale, text?.box), icon, ownDegrees);
  const roomOrigin = partOrigin(site, view, icon, fittedText?.roomShift ?? ORIGIN);
  const roomDegrees = degreesOfRoom(icon, mapDegrees, view);
  const space = Transform.placing(roomOrigin, roomDegrees).applyToBox(room);
  const isInRoom = roomScale === scale && roomDegrees === mapDegrees;
  const drawnBox = isInRoom ? undefined : toPixels.applyToBox(iconBox(icon, scale, text?.box));

  const isNativeSize = scale * scales.pixelRatio === (icon.image.pixelRatio ?? 1);
  const isTurned = mapDegrees !== 0 || (icon.rotation ?? 0) !== 0 || pointOnLine !== undefined;
  const isCrisp = isNativeSize && !icon.image.sdf && !(icon.isSmooth ?? isTurned);
  const { skipsMipmaps } = icon;
  const marks = (): Mark[] =>
    makeIconMarks(icon, scale, text?.box, paddedImages).map((mark) => {
      return { ...mark, transform: toPixels.after(mark.transform), isCrisp, skipsMipmaps };
    });
  return { spaces: [space], drawnBox, marks, turns };
}

/**
 * Where an icon that follows a line has its anchor, and which way it faces. As in MapLibre, its
 * offset, read as layout units, also moves that anchor a little along the line and beside it.
 */
function findPointOnLine(icon: LabelIcon, site: LineSite, scale: number): LinePoint {
  const [alongPx, rightPx] = (icon.offset ?? [0, 0]).map((offset) => (offset * scale) / EM);
  const { line, distance } = findParallelSite(site, rightPx, Math.abs(alongPx));
  const { x, y, angle } = line.pointAt(distance + alongPx);

  const runsLeftwards = Math.abs(site.line.pointAt(site.distance).angle) > 90;
  const isFlipped = icon.keepUpright && runsLeftwards;
  return { x, y, angle: isFlipped ? angle + 180 : angle };
}

/** How far the room of an icon is turned, when the icon itself is turned by `mapDegrees`. */
function degreesOfRoom({ roomAlignment }: LabelIcon, mapDegrees: number, view: View): number {
  if (!roomAlignment) return mapDegrees;
  return roomAlignment === 'map' ? -view.bearing : 0;
}
