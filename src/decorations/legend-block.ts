import { appendAll } from '../../features/append-all.js';
import { largest } from '../../features/extremes.js';
import type { ImageStore } from '../engine/image-store.js';
import type { Legend, LegendEntry } from '../engine/legend.js';
import { type Block, layOutColumn, layOutRow, pad } from './block.js';
import { type CaptionContext, layOutCaption } from './caption.js';
import { swatchOf } from './swatch.js';

// These lengths are multiplied by the sizing's `textScale`.
const LABEL_TEXT_PX = 12;
const HEADING_TEXT_PX = 13.5;
const MAX_TEXT_WIDTH_PX = 180;
const GAP_PX = 3;

/** Longer text is cut short. */
const MAX_TEXT_CHARACTERS = 60;
const ELLIPSIS = '…';

interface LegendContext extends CaptionContext {
  readonly images: ImageStore;
  /** The room between rows, and between the swatches of a row. */
  readonly gapPx: number;
}

/** Lays out legends one under another, with as many rows as fit in `maxHeightPx`. */
export async function layOutLegends(
  legends: readonly Legend[],
  maxHeightPx: number,
  images: ImageStore,
  captionContext: CaptionContext,
): Promise<Block> {
  const gapPx = GAP_PX * captionContext.engine.sizing.textScale;
  const context: LegendContext = { ...captionContext, images, gapPx };

  const rows: Block[] = [];
  for (const { title, entries } of legends) {
    if (rows.length > 0) rows.push(await layOutSpacer(context));
    if (title) rows.push(await layOutText(title, HEADING_TEXT_PX, context));
    appendAll(rows, await layOutEntries(entries, context));
  }
  return stackRowsThatFit(rows, maxHeightPx, context);
}

/** An empty row, which parts one legend from the next. */
async function layOutSpacer(context: LegendContext): Promise<Block> {
  const emptyText = await layOutText('', LABEL_TEXT_PX, context);
  return pad(emptyText, { x: 0, y: context.gapPx });
}

/** Makes a row for each entry. The swatches are centred in one column, so the labels line up. */
async function layOutEntries(
  entries: readonly LegendEntry[],
  context: LegendContext,
): Promise<Block[]> {
  const swatchGroups = await Promise.all(entries.map((entry) => layOutSwatches(entry, context)));
  const columnWidth = largest(swatchGroups.map((group) => group.width));

  const rows: Block[] = [];
  for (const [index, entry] of entries.entries()) {
    const swatches = swatchGroups[index];
    const centred = pad(swatches, { x: (columnWidth - swatches.width) / 2, y: 0 });
    const label = await layOutText(entry.label, LABEL_TEXT_PX, context);
    rows.push(layOutRow([centred, label], 2 * context.gapPx));
  }
  return rows;
}

async function layOutSwatches({ swatches }: LegendEntry, context: LegendContext): Promise<Block> {
  const { engine, images, gapPx } = context;
  const blocks = await Promise.all(swatches.map((swatch) => swatchOf(swatch, engine, images)));
  return layOutRow(blocks, gapPx);
}

/** Drops rows from the end until the rest fit, and puts an ellipsis in their place. */
async function stackRowsThatFit(
  rows: readonly Block[],
  maxHeightPx: number,
  context: LegendContext,
): Promise<Block> {
  const ellipsisRow = await layOutText(ELLIPSIS, LABEL_TEXT_PX, context);
  let shownCount = rows.length;
  let column = layOutColumn(rows, context.gapPx);
  while (shownCount > 1 && column.height > maxHeightPx) {
    shownCount--;
    column = layOutColumn([...rows.slice(0, shownCount), ellipsisRow], context.gapPx);
  }

  const droppedCount = rows.length - shownCount;
  if (droppedCount > 0) {
    context.warn(`the image has no room for the legend's last ${droppedCount} rows`);
  }
  return column;
}

function layOutText(text: string, size: number, context: LegendContext): Promise<Block> {
  const maxWidthPx = MAX_TEXT_WIDTH_PX * context.engine.sizing.textScale;
  return layOutCaption(truncate(text), { size, maxWidthPx }, context);
}

function truncate(text: string): string {
  const characters = [...text];
  if (characters.length <= MAX_TEXT_CHARACTERS) return text;
  return characters.slice(0, MAX_TEXT_CHARACTERS).join('') + ELLIPSIS;
}
