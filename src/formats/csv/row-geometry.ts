import {
  type Axis,
  type Coordinate,
  parseCoordinate,
  parseCoordinatePair,
} from '../coordinates.js';
import { createAngleReader } from './angle-parts.js';
import { NO_VALUE } from './cell-types.js';
import type { LocationColumns, PairColumn, XYColumns } from './columns.js';
import { parseGeometryCell, type RowGeometry } from './geometry-cell.js';
import type { TableSample } from './table-sample.js';

/** Gives the geometry of a row, from its trimmed cells. Throws if the row has none. */
export type GeometryReader = (cells: readonly string[]) => RowGeometry;

/** Google's location history has columns such as "latitudeE7", in ten-millionths of a degree. */
const E7_UNITS_PER_DEGREE = 1e7;

/** Makes the geometry reader for a table. `names` are those of all its columns. */
export function createGeometryReader(
  columns: LocationColumns,
  names: readonly string[],
  sample: TableSample,
): GeometryReader {
  switch (columns.kind) {
    case 'geometry':
      return (cells) => parseGeometryCell(requireCell(cells, columns.index, names));
    case 'pair':
      return createPairReader(columns, names);
    case 'xy':
      return createXYReader(columns, names, sample);
  }
}

function createPairReader(column: PairColumn, names: readonly string[]): GeometryReader {
  return (cells) => {
    const cell = requireCell(cells, column.index, names);
    const pair = parseCoordinatePair(cell);
    if (!pair) throw notCoordinateError(cell, names[column.index]);
    return toPoint(pair.first, pair.second, column.isLatFirst);
  };
}

function createXYReader(
  columns: XYColumns,
  names: readonly string[],
  sample: TableSample,
): GeometryReader {
  const readX = createCoordinateReader(columns.x, 'x', names, sample);
  const readY = createCoordinateReader(columns.y, 'y', names, sample);
  return (cells) => toPoint(readX(cells), readY(cells), false);
}

function createCoordinateReader(
  column: number,
  axis: Axis,
  names: readonly string[],
  sample: TableSample,
): (cells: readonly string[]) => Coordinate {
  const readAngle = createAngleReader(sample, column, axis);
  const isE7 = names[column].endsWith('E7');

  return (cells) => {
    const cell = requireCell(cells, column, names);
    const coordinate = parseCoordinate(readAngle(cells));
    if (!coordinate) throw notCoordinateError(cell, names[column]);
    return isE7 ? { value: coordinate.value / E7_UNITS_PER_DEGREE } : coordinate;
  };
}

/** A hemisphere letter on either coordinate overrules the order that the columns imply. */
function toPoint(first: Coordinate, second: Coordinate, isLatFirstByDefault: boolean): RowGeometry {
  let isLatFirst = isLatFirstByDefault;
  if (first.axis) {
    isLatFirst = first.axis === 'y';
  } else if (second.axis) {
    isLatFirst = second.axis === 'x';
  }

  const coordinates = isLatFirst ? [second.value, first.value] : [first.value, second.value];
  return { geometry: { type: 'Point', coordinates } };
}

function requireCell(cells: readonly string[], column: number, names: readonly string[]): string {
  const cell = cells[column] ?? '';
  if (NO_VALUE.test(cell)) throw new RangeError(`it has no ${JSON.stringify(names[column])}`);
  return cell;
}

function notCoordinateError(cell: string, columnName: string): SyntaxError {
  const excerpt = JSON.stringify(cell.slice(0, 24));
  return new SyntaxError(`${excerpt} in ${JSON.stringify(columnName)} is not a coordinate`);
}
