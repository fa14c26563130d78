import type { ImageStore } from '../engine/image-store.js';
import type { Legend } from '../engine/legend.js';
import { type Block, joined, padded } from './block.js';
import { type CaptionMeans, captionOf } from './caption.js';
import { swatchOf } from './swatch.js';

const TEXT_PX = 12;
const MAX_LABEL_LENGTH = 60;
const MAX_LABEL_PX = 180;

/** The legends one under another, with as many rows as fit in `maxHeight`. */
export async function legendBlock(
  legends: readonly Legend[],
  maxHeight: number,
  images: ImageStore,
  means: CaptionMeans,
): Promise<Block> {
  const scale = means.engine.sizing.textScale;
  const gap = 3 * scale;
  const write = (text: string, size = TEXT_PX): Promise<Block> => {
    const characters = [...text];
    return captionOf(
      characters.length > MAX_LABEL_LENGTH
        ? `${characters.slice(0, MAX_LABEL_LENGTH).join('')}…`
        : text,
      { size, maxWidthPx: MAX_LABEL_PX * scale },
      means,
    );
  };
  const rows: Block[] = [];
  for (const { title, entries } of legends) {
    if (rows.length > 0) rows.push(padded(await write(''), 0, gap));
    if (title) rows.push(await write(title, TEXT_PX + 1.5));
    const marks = await Promise.all(
      entries.map(async ({ swatches }) =>
        joined(
          'across',
          await Promise.all(swatches.map((swatch) => swatchOf(swatch, means.engine, images))),
          gap,
        ),
      ),
    );
    const width = Math.max(...marks.map((mark) => mark.width));
    for (const [i, { label }] of entries.entries())
      rows.push(
        joined(
          'across',
          [padded(marks[i], (width - marks[i].width) / 2, 0), await write(label)],
          2 * gap,
        ),
      );
  }
  let shown = rows.length;
  const more = await write('…');
  const blockOf = (): Block =>
    joined('down', shown === rows.length ? rows : [...rows.slice(0, shown), more], gap);
  while (shown > 1 && blockOf().height > maxHeight) shown--;
  if (shown < rows.length)
    means.warn(`the image has no room for the legend's last ${rows.length - shown} rows`);
  return blockOf();
}
