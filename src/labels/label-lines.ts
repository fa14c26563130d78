// Finds the lines that labels follow. Vector tiles cut a street into many short features, so
// pieces that meet and have the same text are joined, to make room for the label.

import { Geometry } from '../../features/geometry.js';
import { visibleLines } from '../geometry/cull.js';
import type { Label } from '../style/label.js';
import type { Layouts } from './layouts.js';
import type { Proposal } from './proposal.js';
import { SameTextGroups } from './same-text-groups.js';

/** The ends of two lines meet if they round to the same point of a grid that is this fine. */
const GRID_STEPS_PER_PX = 1024;
/** Tile coordinates often fall just half way between grid points. This settles how they round. */
const ROUNDING_BIAS = 0.01;

/** A line to put labels along. */
export interface LabelLine {
  /** x, y pairs in pixels. There are none once the line has been joined onto another. */
  pairs: number[];
}

/** The lines of each proposal whose label follows lines. The other proposals are left out. */
export function findLabelLines(
  proposals: readonly Proposal[],
  layouts: Layouts,
): Map<Proposal, LabelLine[]> {
  const linesByProposal = new Map<Proposal, LabelLine[]>();
  const joinable = new SameTextGroups<LabelLine>();

  for (const proposal of proposals) {
    const placement = placementOf(proposal);
    if (placement === 'point') continue;

    const lines = projectLines(proposal);
    linesByProposal.set(proposal, lines);

    const { tile, label } = proposal;
    const { text } = layouts.summarize(label);
    const mayBeJoined = placement === 'line' && text && tile;
    if (!mayBeJoined) continue;
    for (const line of lines) {
      joinable.add(tile, text, line);
    }
  }

  for (const lines of joinable.list()) {
    joinLines(lines);
  }
  return linesByProposal;
}

function placementOf({ at, label }: Proposal): Label['placement'] {
  const isLine = at instanceof Geometry && at.topology === 'lines';
  return label.placement ?? (isLine ? 'line' : 'point');
}

/** A geometry's lines, or a polygon's rings, in pixels. */
function projectLines({ at, view }: Proposal): LabelLine[] {
  if (!(at instanceof Geometry) || at.topology === 'points') return [];
  const path = view.path(at);
  const { coordinates, offsets, tile } = path.shape;
  if (!tile) return visibleLines(path).map(({ pairs }) => ({ pairs }));

  // Sites count from where a ring starts in its tile, so it is not reduced to its outline.
  return offsets.slice(1).map((end, part) => ({
    pairs: path.transform.applyToPairs(coordinates, offsets[part], end),
  }));
}

/**
 * Joins lines, in place, where one starts at the end of another. Each line in turn is looked up
 * among the ends of those before it. One of the pieces gets the joined line, and the rest are
 * left empty.
 */
function joinLines(lines: readonly LabelLine[]): void {
  if (lines.length < 2) return;
  const byStart = new Map<string, LabelLine>();
  const byEnd = new Map<string, LabelLine>();

  for (const line of lines) {
    const hasEdge = line.pairs.length > 2;
    if (!hasEdge) continue;

    const start = startKey(line);
    const end = endKey(line);
    const before = byEnd.get(start);
    const after = byStart.get(end);
    byEnd.delete(start);

    // A line that closes a loop meets the same line at both ends, which is joined only once.
    if (before && after && before !== after) {
      byStart.delete(start);
      byStart.delete(end);
      byEnd.delete(end);
      byEnd.set(endKey(after), before);
      append(before, line);
      append(before, after);
    } else if (before) {
      byEnd.set(end, before);
      append(before, line);
    } else if (after) {
      byStart.delete(end);
      byStart.set(start, after);
      append(line, after);
      after.pairs = line.pairs;
      line.pairs = [];
    } else {
      byStart.set(start, line);
      byEnd.set(end, line);
    }
  }
}

/** Moves the vertices of `next` onto the end of a line, except the one that they share. */
function append(line: LabelLine, next: LabelLine): void {
  line.pairs = line.pairs.concat(next.pairs.slice(2));
  next.pairs = [];
}

function startKey({ pairs }: LabelLine): string {
  return pointKey(pairs[0], pairs[1]);
}

function endKey({ pairs }: LabelLine): string {
  return pointKey(pairs[pairs.length - 2], pairs[pairs.length - 1]);
}

function pointKey(x: number, y: number): string {
  const column = Math.round(x * GRID_STEPS_PER_PX + ROUNDING_BIAS);
  const row = Math.round(y * GRID_STEPS_PER_PX + ROUNDING_BIAS);
  return `${column} ${row}`;
}
