// A small layout system for the things that are drawn over a map: rows, columns and padding.

import { largest } from '../../features/extremes.js';
import { Path } from '../geometry/path.js';
import type { Pixel } from '../geometry/pixel.js';
import type { Surface } from '../surfaces/surface.js';

/** Something of a known size in CSS pixels, which can be painted anywhere. */
export interface Block {
  readonly width: number;
  readonly height: number;
  paint(surface: Surface, topLeft: Pixel): void;
}

/** The room to leave on each side of a block, in CSS pixels. */
export interface Padding {
  /** At the left, and again at the right. */
  readonly x: number;
  /** Above, and again below. */
  readonly y: number;
}

/** Puts blocks side by side, each centred in the height of the row. */
export function layOutRow(blocks: readonly Block[], gapPx: number): Block {
  const width = blocks.reduce((sum, block) => sum + block.width + gapPx, -gapPx);
  const height = Math.max(0, largest(blocks.map((block) => block.height)));
  return {
    width,
    height,
    paint(surface, { x, y }) {
      let offsetX = 0;
      for (const block of blocks) {
        const offsetY = Math.round((height - block.height) / 2);
        block.paint(surface, { x: x + offsetX, y: y + offsetY });
        offsetX += block.width + gapPx;
      }
    },
  };
}

/** Puts blocks one under another, lined up at the left. */
export function layOutColumn(blocks: readonly Block[], gapPx: number): Block {
  const width = Math.max(0, largest(blocks.map((block) => block.width)));
  const height = blocks.reduce((sum, block) => sum + block.height + gapPx, -gapPx);
  return {
    width,
    height,
    paint(surface, { x, y }) {
      let offsetY = 0;
      for (const block of blocks) {
        block.paint(surface, { x, y: y + offsetY });
        offsetY += block.height + gapPx;
      }
    },
  };
}

/** Adds empty room around a block. */
export function pad(block: Block, padding: Padding): Block {
  return {
    width: block.width + 2 * padding.x,
    height: block.height + 2 * padding.y,
    paint: (surface, { x, y }) => block.paint(surface, { x: x + padding.x, y: y + padding.y }),
  };
}

/** Puts a white panel behind a block, so that it can be read over any map. */
export function putOnPanel(content: Block, padding: Padding, opacity: number): Block {
  const padded = pad(content, padding);
  const { width, height } = padded;
  return {
    width,
    height,
    paint(surface, { x, y }) {
      const panel = Path.box({ left: x, top: y, right: x + width, bottom: y + height });
      surface.fill(panel, { color: 'white', opacity });
      padded.paint(surface, { x, y });
    },
  };
}
