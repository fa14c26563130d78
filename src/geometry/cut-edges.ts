// A polygon that has been cut at the antimeridian, a pole or the side of a tile has edges that are
// not part of its real boundary. These "cut edges" bound its fill, but must not be stroked.

import { copyPairs } from './pairs.js';

/** Lines or rings in one array. Part `i` runs from index `offsets[i]` up to `offsets[i + 1]`. */
export interface FlatParts {
  readonly coordinates: Float64Array;
  readonly offsets: readonly number[];
}

/** Says whether the edge that starts at an index of the coordinates is a cut edge. */
export type CutTest = (edge: number) => boolean;

/** Returns the open lines that remain of rings without their cut edges, if they have any. */
export function removeCutEdges(rings: FlatParts, isCut: CutTest): FlatParts | undefined {
  const cuts = findCutEdges(rings, isCut);
  if (cuts.length === 0) return undefined;

  const { offsets } = rings;
  const lines = new LineCollector(rings);
  let cutsEnd = 0;
  for (let ring = 0; ring < offsets.length - 1; ring++) {
    const ringStart = offsets[ring];
    const ringEnd = offsets[ring + 1];

    // This ring's cuts are those from `cutsStart` up to `cutsEnd`.
    const cutsStart = cutsEnd;
    while (cutsEnd < cuts.length && cuts[cutsEnd] < ringEnd) {
      cutsEnd++;
    }

    if (cutsStart === cutsEnd) {
      lines.append(ringStart, ringEnd);
    } else {
      // The line after the last cut runs on through the ring's first vertex, to the first cut.
      lines.append(cuts[cutsEnd - 1] + 2, ringEnd);
      lines.append(ringStart + 2, cuts[cutsStart] + 2);
    }
    lines.endLine();

    for (let i = cutsStart + 1; i < cutsEnd; i++) {
      lines.append(cuts[i - 1] + 2, cuts[i] + 2);
      lines.endLine();
    }
  }
  return lines;
}

function findCutEdges({ offsets }: FlatParts, isCut: CutTest): number[] {
  const cuts: number[] = [];
  for (let ring = 0; ring < offsets.length - 1; ring++) {
    for (let edge = offsets[ring]; edge < offsets[ring + 1] - 2; edge += 2) {
      if (isCut(edge)) cuts.push(edge);
    }
  }
  return cuts;
}

/** Builds lines out of stretches of some rings. */
class LineCollector implements FlatParts {
  readonly coordinates: Float64Array;
  readonly offsets = [0];
  private readonly source: Float64Array;
  private length = 0;

  constructor({ coordinates, offsets }: FlatParts) {
    this.source = coordinates;
    this.coordinates = new Float64Array(offsets[offsets.length - 1] - offsets[0]);
  }

  /** Adds the rings' vertices from index `start` up to `end` to the current line. */
  append(start: number, end: number): void {
    this.length = copyPairs(this.source, start, end, this.coordinates, this.length);
  }

  /** Ends the current line. A lone vertex, as between two cuts in a row, is thrown away. */
  endLine(): void {
    const lineStart = this.offsets[this.offsets.length - 1];
    const hasEdge = this.length - lineStart > 2;
    if (hasEdge) this.offsets.push(this.length);
    else this.length = lineStart;
  }
}
