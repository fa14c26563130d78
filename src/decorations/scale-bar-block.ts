import { Path } from '../geometry/path.js';
import { measureScaleBar } from '../geometry/scale-bar.js';
import { type Block, layOutColumn, putOnPanel } from './block.js';
import { type CaptionContext, INK_COLOR, layOutCaption } from './caption.js';

// These lengths are multiplied by the sizing's `textScale`.
const MAX_BAR_WIDTH_PX = 150;
const TICK_HEIGHT_PX = 6;
const LINE_WIDTH_PX = 1.5;
const TEXT_PX = 11;

const PANEL_OPACITY = 0.75;

/** Lays out a scale bar for the context's view, or warns that the view can have none. */
export async function layOutScaleBar(context: CaptionContext): Promise<Block | undefined> {
  const { engine, view, warn } = context;
  const { textScale } = engine.sizing;
  const maxWidthPx = Math.min(MAX_BAR_WIDTH_PX * textScale, view.width / 3);
  const measure = measureScaleBar(view, maxWidthPx);
  if (!measure) {
    warn('the scale bar is left out, since the middle of the image is not on the map');
    return undefined;
  }

  const bar = createBar(measure.widthPx, textScale);
  const text = await layOutCaption(measure.text, { size: TEXT_PX, maxWidthPx: Infinity }, context);
  const content = layOutColumn([text, bar], 0);
  return putOnPanel(content, { x: 6 * textScale, y: 3 * textScale }, PANEL_OPACITY);
}

/** A level line with a tick rising from each end. */
function createBar(width: number, textScale: number): Block {
  const height = TICK_HEIGHT_PX * textScale;
  const path = Path.line([
    { x: 0, y: 0 },
    { x: 0, y: height },
    { x: width, y: height },
    { x: width, y: 0 },
  ]);
  const stroke = { color: INK_COLOR, width: LINE_WIDTH_PX * textScale, join: 'miter' } as const;
  return {
    width,
    height,
    paint: (surface, topLeft) => surface.stroke(path.shifted(topLeft), stroke),
  };
}
