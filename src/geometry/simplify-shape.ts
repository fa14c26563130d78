import { Shape } from './shape.js';

/** A simplified copy is not worth its memory if it has more than this share of the vertices. */
const MAX_KEPT_SHARE = 0.75;
/**
 * A part with no more vertices than this is kept whole, so that it keeps some area. It may be an
 * island, or one of many parcels that together cover a pixel.
 */
const SMALL_PART_VERTICES = 8;
/** About this many edges are measured to judge whether a shape is worth simplifying. */
const SAMPLE_SIZE = 32;

/**
 * Simplifies a shape on a grid of square cells: of each run of vertices in one cell, only the first
 * and the last are kept. The rule does not depend on where a ring starts or which way it runs, so a
 * border that two polygons share is simplified alike in both, and no gap opens between them.
 *
 * Returns the same shape if there is little to gain.
 */
export function simplifyShape(shape: Shape, cellSize: number): Shape {
  if (!hasFineDetail(shape, cellSize)) return shape;

  const { coordinates, offsets } = shape;
  const cellsPerUnit = 1 / cellSize;
  const kept = new Float64Array(2 * shape.vertexCount);
  const keptOffsets = [0];
  let keptLength = 0;

  for (let part = 0; part < offsets.length - 1; part++) {
    const start = offsets[part];
    const end = offsets[part + 1];
    const isSmallPart = end - start <= 2 * SMALL_PART_VERTICES;
    let column = Math.floor(coordinates[start] * cellsPerUnit);
    let row = Math.floor(coordinates[start + 1] * cellsPerUnit);
    let isFirstInCell = true;

    for (let i = start; i < end; i += 2) {
      // NaN equals no cell, so the part's last vertex is always the last in its cell.
      const hasNext = i + 2 < end;
      const nextColumn = hasNext ? Math.floor(coordinates[i + 2] * cellsPerUnit) : NaN;
      const nextRow = hasNext ? Math.floor(coordinates[i + 3] * cellsPerUnit) : NaN;
      const isLastInCell = nextColumn !== column || nextRow !== row;

      if (isFirstInCell || isLastInCell || isSmallPart) {
        kept[keptLength] = coordinates[i];
        kept[keptLength + 1] = coordinates[i + 1];
        keptLength += 2;
      }
      isFirstInCell = isLastInCell;
      column = nextColumn;
      row = nextRow;
    }
    keptOffsets.push(keptLength);
  }
  if (keptLength > MAX_KEPT_SHARE * kept.length) return shape;

  const outline = shape.outline === shape ? undefined : simplifyShape(shape.outline, cellSize);
  return new Shape(kept.slice(0, keptLength), keptOffsets, shape.isClosed, outline);
}

/** Whether at least half of a sample of the edges are so short that several would fit in a cell. */
function hasFineDetail({ coordinates, offsets, vertexCount }: Shape, cellSize: number): boolean {
  const stride = 2 * Math.ceil(vertexCount / SAMPLE_SIZE);
  const lastVertex = offsets[offsets.length - 1] - 2;
  let shortCount = 0;
  let longCount = 0;
  for (let edge = offsets[0]; edge < lastVertex; edge += stride) {
    const dx = coordinates[edge + 2] - coordinates[edge];
    const dy = coordinates[edge + 3] - coordinates[edge + 1];
    if (Math.abs(dx) + Math.abs(dy) < cellSize / 2) shortCount++;
    else longCount++;
  }
  return shortCount >= longCount;
}
