import type { Pixel } from '../geometry/pixel.js';
import type { Batch } from '../sources/source.js';

/** The same features, drawn `shift` CSS pixels further right and down. */
export function shiftBatch<F>(batch: Batch<F>, shift: Pixel): Batch<F> {
  if (shift.x === 0 && shift.y === 0) return batch;
  const view = batch.view.shifted(shift);
  const tile = batch.tile?.map(({ x, y }) => ({ x: x + shift.x, y: y + shift.y }));
  return { ...batch, view, tile };
}
