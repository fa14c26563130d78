import { edgeLength, type Polyline, withoutRepeats } from './polyline.js';

/** A corner whose point would lie further out than this many times the offset is rounded off, or on the inside held back. */
export const OFFSET_MITER_LIMIT = 2;
const ARC_STEP_RADIANS = Math.PI / 8;

/** The line that runs parallel, `offset` pixels to the right. */
export function offsetLine(line: Polyline, offset: number): Polyline {
  // Detail that is far smaller than the offset would only throw loops.
  const pairs = withoutRepeats(line.pairs, Math.abs(offset) / 8);
  const last = pairs.length - 2;
  if (last < 2) return line;
  const normalOf = (edge: number): [number, number] => {
    const length = edgeLength(pairs, edge) || 1;
    return [(pairs[edge + 1] - pairs[edge + 3]) / length, (pairs[edge + 2] - pairs[edge]) / length];
  };

  const moved: number[] = [];
  for (let i = 0; i <= (line.isClosed ? last - 2 : last); i += 2) {
    const [inX, inY] = normalOf(i > 0 ? i - 2 : line.isClosed ? last - 2 : 0);
    const [outX, outY] = normalOf(Math.min(i, last - 2));
    const cosine = inX * outX + inY * outY;
    const turn = Math.atan2(inX * outY - inY * outX, cosine);
    const isSharp = 1 + cosine < 2 / OFFSET_MITER_LIMIT ** 2;
    if (isSharp && turn * offset < 0) {
      const steps = Math.ceil(Math.abs(turn) / ARC_STEP_RADIANS);
      for (let step = 0; step <= steps; step++) {
        const angle = Math.atan2(inY, inX) + (turn * step) / steps;
        moved.push(pairs[i] + offset * Math.cos(angle), pairs[i + 1] + offset * Math.sin(angle));
      }
    } else {
      const reach = offset / (isSharp ? Math.max(1 + cosine, Math.sqrt(2 + 2 * cosine) / (2 * OFFSET_MITER_LIMIT), 1e-9) : 1 + cosine);
      moved.push(pairs[i] + (inX + outX) * reach, pairs[i + 1] + (inY + outY) * reach);
    }
  }
  if (line.isClosed) moved.push(moved[0], moved[1]);
  return { ...line, pairs: moved };
}
