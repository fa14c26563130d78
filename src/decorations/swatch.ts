import { createFrame } from '../engine/create-frame.js';
import { DrawPass } from '../engine/draw-pass.js';
import type { ImageStore } from '../engine/image-store.js';
import type { Swatch } from '../engine/legend.js';
import type { AnyEngine } from '../engine/render-engine.js';
import { StyleError } from '../errors/style-error.js';
import { createView } from '../geometry/create-view.js';
import { MERCATOR } from '../geometry/mercator.js';
import { Path } from '../geometry/path.js';
import { type Box, growBox } from '../geometry/box.js';
import { PLANE } from '../geometry/plane.js';
import type { View } from '../geometry/view.js';
import { CloseMeasuringSurface } from '../surfaces/measuring-surface.js';
import type { Surface } from '../surfaces/surface.js';
import type { Block } from './block.js';
import { MarkCounter } from './mark-counter.js';

// These lengths are multiplied by the sizing's `textScale`.
/** A swatch's geometry is fitted to this size. Its lines and dots may reach further. */
const GEOMETRY_WIDTH_PX = 20;
const GEOMETRY_HEIGHT_PX = 14;
/** A larger drawing is clipped. */
const MAX_SIDE_PX = 160;

/** A geometry is enlarged by one of these, if it is too small for its renderer's symbols. */
const ENLARGEMENTS = [1, 2, 3, 4, 5, 6, 7];

/** Room for the soft edge of what is drawn. */
const ANTIALIAS_PX = 1;

type DrawSwatch = (surface: Surface, view: View) => void;

/** Lays out a legend's swatch: a feature as its own renderer draws it, in the room that takes. */
export async function swatchOf(
  swatch: Swatch,
  engine: AnyEngine,
  images: ImageStore,
): Promise<Block> {
  const pass = new DrawPass(engine, images);
  const draw: DrawSwatch = (surface, view) => drawSwatch(swatch, pass, surface, view);
  const views = ENLARGEMENTS.map((factor) => fitViewToSwatch(swatch, engine, factor));
  const largestView = views[views.length - 1];

  // Drawing once starts the loading of any images and fonts, which later drawings then have.
  const countMarks = (view: View): MarkCounter => {
    const counter = new MarkCounter();
    draw(counter, view);
    return counter;
  };
  countMarks(largestView);
  await images.settled();

  const allMarks = countMarks(largestView);
  const fittedView = views.find((view) => countMarks(view).showsEnoughOf(allMarks)) ?? largestView;
  const { left, top, right, bottom } = measureInk(draw, fittedView);

  const maxSidePx = MAX_SIDE_PX * engine.sizing.textScale;
  const width = Math.ceil(Math.min(right - left + ANTIALIAS_PX, maxSidePx));
  const height = Math.ceil(Math.min(bottom - top + ANTIALIAS_PX, maxSidePx));
  // Moving the view by this much brings the middle of the ink to the middle of the block.
  const centring = { x: (width - left - right) / 2, y: (height - top - bottom) / 2 };
  return {
    width,
    height,
    paint(surface, { x, y }) {
      const box = { left: x, top: y, right: x + width, bottom: y + height };
      // Renderers skip what lies outside the view, so it is stretched as far as the block.
      const view = fittedView
        .shifted({ x: x + centring.x, y: y + centring.y })
        .with({ width: box.right, height: box.bottom });
      const clip = Path.box(growBox(box, ANTIALIAS_PX));
      surface.group({ clip }, () => draw(surface, view));
    },
  };
}

function fitViewToSwatch({ feature }: Swatch, { sizing }: AnyEngine, enlargement: number): View {
  const { pixelRatio, textScale } = sizing;
  const projection = feature.space === 'plane' ? PLANE : MERCATOR;
  const width = GEOMETRY_WIDTH_PX * enlargement * textScale;
  const height = GEOMETRY_HEIGHT_PX * enlargement * textScale;
  return createView({ bounds: feature.bounds() }, projection, { width, height, pixelRatio });
}

/** Finds the box around what is drawn. If nothing is, it gives the view's own box. */
function measureInk(draw: DrawSwatch, view: View): Box {
  const surface = new CloseMeasuringSurface();
  draw(surface, view);
  return surface.box ?? view.pixelBox();
}

/** Draws a swatch's feature, without its label and without warnings. */
function drawSwatch(
  { feature, style }: Swatch,
  pass: DrawPass,
  surface: Surface,
  view: View,
): void {
  const frame = createFrame(pass, {
    surface,
    view,
    readTime: () => 0,
    label: () => {},
    symbol: (_options, draw) => draw(),
    warn: () => {},
  });

  try {
    frame.draw(feature, { ...style, label: undefined });
  } catch (error) {
    // The same feature is on the map, where its bad style is warned of.
    if (!(error instanceof StyleError)) throw error;
  }
}
