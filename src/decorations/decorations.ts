// Lays out what is drawn over the map in an image: the title at the top left, the scale bar at the
// bottom left, and the legend above the attribution at the bottom right.

import type { ImageStore } from '../engine/image-store.js';
import type { AnyEngine } from '../engine/render-engine.js';
import { legendsOf, type Scene } from '../engine/scene.js';
import { createView } from '../geometry/create-view.js';
import type { Box } from '../geometry/box.js';
import type { Pixel } from '../geometry/pixel.js';
import { PLANE } from '../geometry/plane.js';
import type { View } from '../geometry/view.js';
import type { Surface } from '../surfaces/surface.js';
import { type Block, putOnPanel } from './block.js';
import { type CaptionContext, layOutCaption } from './caption.js';
import { creditsOf } from './credits.js';
import { layOutLegends } from './legend-block.js';
import { layOutScaleBar } from './scale-bar-block.js';

// These lengths are multiplied by the sizing's `textScale`.
const MARGIN_PX = 10;
const TITLE_TEXT_PX = 22;
const ATTRIBUTION_TEXT_PX = 10;
/** The height that is kept free for the scale bar, which is laid out only later. */
const SCALE_BAR_ROOM_MARGINS = 2.5;

// These are shares of the image's width or height.
/** The title and the attribution wrap at this width. */
const MAX_CAPTION_WIDTH_SHARE = 0.8;
/** A wider legend is left out. */
const MAX_LEGEND_WIDTH_SHARE = 0.6;
/** However large the title or the legend is, the data gives up no more than this to it. */
const MAX_RESERVED_SHARE = 0.4;
/** However tall the scale bar is, the data may reach this far down. */
const MIN_CLEAR_BOTTOM_SHARE = 0.8;

const TITLE_PANEL_OPACITY = 0.85;
const LEGEND_PANEL_OPACITY = 0.92;
const ATTRIBUTION_PANEL_OPACITY = 0.75;

/** Paints the decorations on a surface that shows one window of the image. */
type Overlay = (surface: Surface, window: Box) => void;

/** The decorations of one image. */
export interface Decorations {
  /** The part of the image that the title, the legend and the scale bar leave free. */
  readonly clearBox: Box;
  /** This is a second step since the scale bar depends on the view, and the view on `clearBox`. */
  createOverlay(view: View): Promise<Overlay>;
}

interface DecorationOptions {
  /** Loads the images that the legend's swatches show. */
  readonly images: ImageStore;
  /** Whether to write the layers' attributions. */
  readonly attribution: boolean | undefined;
  readonly warn: (message: string) => void;
}

/** The decorations that an image has. */
interface Panels {
  readonly title: Block | undefined;
  readonly legend: Block | undefined;
  readonly attribution: Block | undefined;
  readonly scaleBar: Block | undefined;
}

/** The measures of an image that the decorations are placed by, in CSS pixels. */
interface Page {
  readonly width: number;
  readonly height: number;
  readonly margin: number;
  /** The y of the title's lower edge, or 0 if there is no title. */
  readonly titleBottom: number;
  /** The y on which the legend and the scale bar stand. */
  readonly baseline: number;
}

interface PlacedPanel {
  /** Names the panel's layer in an SVG or a PDF. */
  readonly layerName: string;
  readonly block: Block;
  readonly topLeft: Pixel;
}

/** Lays out the decorations that a scene asks for. */
export async function layOutDecorations(
  engine: AnyEngine,
  scene: Scene,
  options: DecorationOptions,
): Promise<Decorations> {
  const { width, height, textScale } = engine.sizing;
  const margin = MARGIN_PX * textScale;
  // The map's view is not known yet, but a caption comes out the same in any view.
  const placeholderView = createView({ zoom: 0 }, PLANE, engine.sizing);
  const context = { engine, view: placeholderView, font: scene.font, warn: options.warn };

  const attribution = options.attribution ? await layOutAttribution(scene, context) : undefined;
  const title = scene.title ? await layOutTitle(scene.title, margin, context) : undefined;
  const titleBottom = title ? title.height + margin : 0;
  const baseline = height - (attribution?.height ?? 0) - margin;
  const page: Page = { width, height, margin, titleBottom, baseline };

  // A title that reaches into the right half of the image may be in the legend's way.
  const legendTop = title && title.width > width / 2 ? titleBottom : 0;
  const legendRoom = { heightPx: baseline - legendTop, margin };
  const legend = await layOutLegendPanel(scene, legendRoom, options.images, context);

  return {
    clearBox: findClearBox(page, legend, scene.scaleBar),
    async createOverlay(view) {
      const scaleBar = scene.scaleBar ? await layOutScaleBar({ ...context, view }) : undefined;
      const panels = placePanels(page, { title, legend, scaleBar, attribution });
      return (surface, window) => paintPanels(panels, surface, window);
    },
  };
}

async function layOutAttribution(
  scene: Scene,
  context: CaptionContext,
): Promise<Block | undefined> {
  const credits = creditsOf(scene);
  const text = credits.map((credit) => credit.text).join('');
  if (text === '') return undefined;

  const { width, textScale } = context.engine.sizing;
  const maxWidthPx = MAX_CAPTION_WIDTH_SHARE * width;
  const style = { size: ATTRIBUTION_TEXT_PX, color: '#333', justify: 'right', maxWidthPx } as const;
  const caption = await layOutCaption(text, style, context);
  return putOnPanel(caption, { x: 4 * textScale, y: textScale }, ATTRIBUTION_PANEL_OPACITY);
}

async function layOutTitle(text: string, margin: number, context: CaptionContext): Promise<Block> {
  const maxWidthPx = MAX_CAPTION_WIDTH_SHARE * context.engine.sizing.width;
  const caption = await layOutCaption(text, { size: TITLE_TEXT_PX, maxWidthPx }, context);
  return putOnPanel(caption, { x: margin, y: margin / 2 }, TITLE_PANEL_OPACITY);
}

/** Puts the legends of all the layers on one panel, if there are any and the panel fits. */
async function layOutLegendPanel(
  scene: Scene,
  { heightPx, margin }: { heightPx: number; margin: number },
  images: ImageStore,
  context: CaptionContext,
): Promise<Block | undefined> {
  const legends = legendsOf(scene);
  if (legends.length === 0) return undefined;

  // Three margins leave room for the panel's padding, and for a gap above it.
  const content = await layOutLegends(legends, heightPx - 3 * margin, images, context);
  const panel = putOnPanel(content, { x: margin, y: 0.8 * margin }, LEGEND_PANEL_OPACITY);
  if (panel.width > MAX_LEGEND_WIDTH_SHARE * context.engine.sizing.width) {
    context.warn('the image is too narrow for the legend, which is left out');
    return undefined;
  }
  return panel;
}

function findClearBox(page: Page, legend: Block | undefined, hasScaleBar: boolean): Box {
  const { width, height, margin, titleBottom, baseline } = page;
  const legendWidth = legend ? legend.width + margin : 0;
  const scaleBarTop = baseline - SCALE_BAR_ROOM_MARGINS * margin;
  return {
    left: 0,
    top: Math.min(titleBottom, MAX_RESERVED_SHARE * height),
    right: width - Math.min(legendWidth, MAX_RESERVED_SHARE * width),
    bottom: hasScaleBar ? Math.max(MIN_CLEAR_BOTTOM_SHARE * height, scaleBarTop) : height,
  };
}

/** Puts each panel in its corner. They are listed in the order that they are painted. */
function placePanels(page: Page, { title, legend, scaleBar, attribution }: Panels): PlacedPanel[] {
  const { width, height, margin, baseline } = page;
  const placed: PlacedPanel[] = [];
  if (title) {
    placed.push({ layerName: 'title', block: title, topLeft: { x: margin, y: margin } });
  }
  if (legend) {
    const topLeft = { x: width - margin - legend.width, y: baseline - legend.height };
    placed.push({ layerName: 'legend', block: legend, topLeft });
  }
  if (scaleBar) {
    const topLeft = { x: margin, y: baseline - scaleBar.height };
    placed.push({ layerName: 'scale bar', block: scaleBar, topLeft });
  }
  if (attribution) {
    const topLeft = { x: width - attribution.width, y: height - attribution.height };
    placed.push({ layerName: 'attribution', block: attribution, topLeft });
  }
  return placed;
}

function paintPanels(panels: readonly PlacedPanel[], surface: Surface, window: Box): void {
  for (const { layerName, block, topLeft } of panels) {
    surface.openGroup({ layerName });
    block.paint(surface, { x: topLeft.x - window.left, y: topLeft.y - window.top });
    surface.closeGroup();
  }
}
