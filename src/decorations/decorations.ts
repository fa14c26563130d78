import type { ImageStore } from '../engine/image-store.js';
import type { AnyEngine } from '../engine/render-engine.js';
import type { Scene } from '../engine/scene.js';
import { Path } from '../geometry/path.js';
import type { Box, Pixel } from '../geometry/pixel.js';
import { scaleBarOf } from '../geometry/scale-bar.js';
import type { View } from '../geometry/view.js';
import type { Surface } from '../surfaces/surface.js';
import { type Block, joined, padded } from './block.js';
import { type CaptionMeans, captionOf } from './caption.js';
import { creditsOf } from './credits.js';
import { legendBlock } from './legend-block.js';

const MARGIN_PX = 10;
const SCALE_BAR_PX = 150;
/** The title and the legend each take no more than this share of the image from the data. */
const MAX_SHARE = 0.4;

/** What is drawn over a map in an image. */
export interface Decorations {
  /** The part of the image that the title, the legend and the scale bar leave free. */
  readonly clear: Box;
  /** The scale bar depends on the view, which may itself depend on `clear`. */
  overlayFor(view: View): Promise<(surface: Surface, window: Box) => void>;
}

/** The title at the top left, the scale bar at the bottom left, and the legend over the attribution at the bottom right. */
export async function layOutDecorations(
  engine: AnyEngine,
  scene: Scene,
  anyView: View,
  images: ImageStore,
  { attribution, warn }: { attribution?: boolean; warn: (message: string) => void },
): Promise<Decorations> {
  const { width, height, textScale: scale } = engine.sizing;
  const means: CaptionMeans = { engine, view: anyView, font: scene.font, warn };
  const margin = MARGIN_PX * scale;
  const credits = attribution
    ? creditsOf(scene)
        .map(({ text }) => text)
        .join('')
    : '';
  const small = credits
    ? onPanel(
        await captionOf(
          credits,
          { size: 10, color: '#333', justify: 'right', maxWidthPx: 0.8 * width },
          means,
        ),
        4 * scale,
        scale,
        0.75,
      )
    : undefined;
  const title = scene.title
    ? onPanel(
        await captionOf(scene.title, { size: 22, maxWidthPx: 0.8 * width }, means),
        margin,
        margin / 2,
        0.85,
      )
    : undefined;
  const floor = height - (small?.height ?? 0) - margin;
  const top = title ? title.height + margin : 0;
  const legends = scene.layers.flatMap(({ options }) => options.legend ?? []);
  let legend =
    legends.length > 0
      ? onPanel(
          await legendBlock(
            legends,
            floor - (title && title.width > width / 2 ? top : 0) - 3 * margin,
            images,
            means,
          ),
          margin,
          0.8 * margin,
          0.92,
        )
      : undefined;
  if (legend && legend.width > 0.6 * width)
    legend = void warn('the image is too narrow for the legend, which is left out');

  return {
    clear: {
      left: 0,
      top: Math.min(top, MAX_SHARE * height),
      right: width - Math.min(legend ? legend.width + margin : 0, MAX_SHARE * width),
      bottom: scene.scaleBar ? Math.max(0.8 * height, floor - 2.5 * margin) : height,
    },
    async overlayFor(view) {
      const bar = scene.scaleBar ? await scaleBarBlock({ ...means, view }) : undefined;
      const places: [name: string, block: Block | undefined, at: (block: Block) => Pixel][] = [
        ['title', title, (): Pixel => ({ x: margin, y: margin })],
        [
          'legend',
          legend,
          (block): Pixel => ({ x: width - margin - block.width, y: floor - block.height }),
        ],
        ['scale bar', bar, (block): Pixel => ({ x: margin, y: floor - block.height })],
        [
          'attribution',
          small,
          (block): Pixel => ({ x: width - block.width, y: height - block.height }),
        ],
      ];
      return (surface, window) => {
        for (const [layerName, block, at] of places) {
          if (!block) continue;
          surface.openGroup({ layerName });
          const { x, y } = at(block);
          block.paint(surface, { x: x - window.left, y: y - window.top });
          surface.closeGroup();
        }
      };
    },
  };
}

async function scaleBarBlock(means: CaptionMeans): Promise<Block | undefined> {
  const scale = means.engine.sizing.textScale;
  const found = scaleBarOf(means.view, Math.min(SCALE_BAR_PX * scale, means.view.width / 3));
  if (!found)
    return void means.warn(
      'the scale bar is left out, since the middle of the image is not on the map',
    );
  const [width, height] = [found.widthPx, 6 * scale];
  const bracket = Path.line([
    { x: 0, y: 0 },
    { x: 0, y: height },
    { x: width, y: height },
    { x: width, y: 0 },
  ]);
  const bar: Block = {
    width,
    height,
    paint: (surface, at) =>
      surface.stroke(bracket.shifted(at), { color: '#222', width: 1.5 * scale, join: 'miter' }),
  };
  return onPanel(
    joined(
      'down',
      [await captionOf(found.text, { size: 11, maxWidthPx: Infinity }, means), bar],
      0,
    ),
    6 * scale,
    3 * scale,
    0.75,
  );
}

function onPanel(content: Block, across: number, down: number, opacity: number): Block {
  const block = padded(content, across, down);
  return {
    ...block,
    paint(surface, at) {
      surface.fill(
        Path.box({ left: at.x, top: at.y, right: at.x + block.width, bottom: at.y + block.height }),
        { color: 'white', opacity },
      );
      block.paint(surface, at);
    },
  };
}
