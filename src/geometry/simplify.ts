import { Shape } from './shape.js';

/** Simplifying is not worth a second copy unless it leaves less than this share of the vertices. */
const WORTHWHILE = 0.75;

/**
 * The shape without the vertices whose two neighbours are both in the same square of a grid as they are.
 * The rule does not depend on where a ring starts or which way it runs, so a border
 * that two polygons share is simplified alike in both, and no gap opens.
 */
export function simplify(shape: Shape, cellSize: number): Shape {
  const { coordinates, offsets } = shape;
  if (!hasFineDetail(shape, cellSize)) return shape;
  const perUnit = 1 / cellSize;
  const kept = new Float64Array(2 * shape.vertexCount);
  const keptOffsets = [0];
  let count = 0;
  for (let part = 0; part < offsets.length - 1; part++) {
    const start = offsets[part];
    const end = offsets[part + 1];
    let column = Math.floor(coordinates[start] * perUnit);
    let row = Math.floor(coordinates[start + 1] * perUnit);
    let isFirstInCell = true;
    for (let i = start; i < end; i += 2) {
      const nextColumn = i + 2 < end ? Math.floor(coordinates[i + 2] * perUnit) : NaN;
      const nextRow = i + 2 < end ? Math.floor(coordinates[i + 3] * perUnit) : NaN;
      const isLastInCell = nextColumn !== column || nextRow !== row;
      // The smallest parts keep some area: an island, or one of many parcels that together cover a pixel.
      if (isFirstInCell || isLastInCell || end - start <= 16) {
        kept[count++] = coordinates[i];
        kept[count++] = coordinates[i + 1];
      }
      isFirstInCell = isLastInCell;
      column = nextColumn;
      row = nextRow;
    }
    keptOffsets.push(count);
  }
  if (count > WORTHWHILE * kept.length) return shape;
  return new Shape(
    kept.slice(0, count),
    keptOffsets,
    shape.isClosed,
    shape.outline === shape ? undefined : simplify(shape.outline, cellSize),
  );
}

/** Whether, by a sample, most edges are so short that several would fit in a cell. */
function hasFineDetail({ coordinates, offsets, vertexCount }: Shape, cellSize: number): boolean {
  const step = 2 * Math.ceil(vertexCount / 32);
  let balance = 0;
  for (let i = offsets[0], end = offsets[offsets.length - 1] - 2; i < end; i += step) {
    balance +=
      Math.abs(coordinates[i + 2] - coordinates[i]) +
        Math.abs(coordinates[i + 3] - coordinates[i + 1]) <
      cellSize / 2
        ? 1
        : -1;
  }
  return balance >= 0;
}
