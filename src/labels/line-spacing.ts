import { Geometry } from '../../features/geometry.js';
import { wholeZoom } from '../geometry/zoom.js';
import { EM } from '../style/font.js';
import type { LabelLayout } from './label-layout.js';
import type { Proposal } from './proposal.js';

const DEFAULT_SPACING_PX = 250;
const DEFAULT_MAX_ANGLE = 45;

/** The measures that decide where a label goes along a line. */
export interface LineSpacing {
  readonly labelLengthPx: number;
  /** The distance between repeats that the style asks for. */
  readonly spacingPx: number;
  readonly fontSizePx: number;
  readonly hasText: boolean;
  /** How many degrees the line may turn within about one letter. */
  readonly maxAngle: number;
  /** How many times a tile is magnified beyond its own zoom level: 1, 2, 4 and so on. */
  readonly overscale: number;
}

/** Works out how a proposal's label is spaced along its lines. */
export function measureLineSpacing(
  { at, label, view }: Proposal,
  layout: LabelLayout,
  textScale: number,
): LineSpacing {
  // A tile's labels are spaced at a whole zoom level, and the spacing then grows with the map. So
  // they stay where they are until the next level.
  const tileGrid = at instanceof Geometry ? at.tile?.grid : undefined;
  const level = wholeZoom(view.zoom);
  const zoomScale = tileGrid ? 2 ** (view.zoom - level) : 1;
  const overscale = tileGrid ? 2 ** Math.max(0, level - tileGrid.z) : 1;

  const { spacingSize } = label;
  const fontScale = spacingSize === undefined ? layout.fontScale : (spacingSize * textScale) / EM;
  const pixelsPerUnit = fontScale * zoomScale;

  return {
    labelLengthPx: layout.length * pixelsPerUnit,
    spacingPx: (label.spacing ?? DEFAULT_SPACING_PX) * zoomScale,
    fontSizePx: EM * pixelsPerUnit,
    hasText: layout.text !== '',
    maxAngle: label.maxAngle ?? DEFAULT_MAX_ANGLE,
    overscale,
  };
}
