import type { Pixel } from '../geometry/pixel.js';
import type { Surface } from '../surfaces/surface.js';

/** Something of a known size in CSS pixels, which can be drawn anywhere. */
export interface Block {
  readonly width: number;
  readonly height: number;
  paint(surface: Surface, topLeft: Pixel): void;
}

/** Blocks side by side, each in the middle of the height, or one under another, each at the left. */
export function joined(direction: 'across' | 'down', blocks: readonly Block[], gap: number): Block {
  const [along, beside] =
    direction === 'across' ? (['width', 'height'] as const) : (['height', 'width'] as const);
  const size = {
    width: 0,
    height: 0,
    [along]: blocks.reduce((sum, block) => sum + block[along] + gap, -gap),
    [beside]: Math.max(0, ...blocks.map((block) => block[beside])),
  };
  return {
    ...size,
    paint(surface, { x, y }) {
      let at = 0;
      for (const block of blocks) {
        block.paint(
          surface,
          direction === 'across'
            ? { x: x + at, y: y + Math.round((size.height - block.height) / 2) }
            : { x, y: y + at },
        );
        at += block[along] + gap;
      }
    },
  };
}

/** A block in the middle of more room. */
export function padded(block: Block, across: number, down: number): Block {
  return {
    width: block.width + 2 * across,
    height: block.height + 2 * down,
    paint: (surface, { x, y }) => block.paint(surface, { x: x + across, y: y + down }),
  };
}
