// Works out which columns of a table say where each row is. Columns are counted from 0.

import { type Axis, parseCoordinate, parseCoordinatePair } from '../coordinates.js';
import type { ReadOptions } from '../reading.js';
import {
  type AxisNames,
  GEOGRAPHIC_NAMES,
  GEOMETRY_NAME,
  MINUTES_NAME,
  PAIR_NAME,
  PROJECTED_NAMES,
  SECONDS_NAME,
  splitIntoWords,
} from './column-names.js';
import { looksLikeGeometry } from './geometry-cell.js';
import { listFilledCells, type TableSample } from './table-sample.js';

/** Each coordinate has a column of its own. */
export interface XYColumns {
  readonly kind: 'xy';
  readonly x: number;
  readonly y: number;
}

/** One column has a whole geometry. */
export interface GeometryColumn {
  readonly kind: 'geometry';
  readonly index: number;
}

/** One column has both coordinates. */
export interface PairColumn {
  readonly kind: 'pair';
  readonly index: number;
  /** The order of the coordinates, in cells that have no hemisphere letters to show it. */
  readonly isLatFirst: boolean;
}

/** The column or columns that say where each row is. */
export type LocationColumns = XYColumns | GeometryColumn | PairColumn;

/** A column of the sample. */
interface Column {
  readonly index: number;
  readonly name: string;
  /** The words of its name. */
  readonly words: readonly string[];
}

/** Whether a column's whole name must be an axis's name, or one word of it may be ("stop_lat"). */
type NameMatch = 'whole' | 'whole-or-word';

/** The flags with which a user can name the columns, for error messages. */
export const COLUMN_FLAGS = '--lon-column and --lat-column, or --geometry-column';
const GEOMETRY_FLAG = '--geometry-column';

/** A name with more words than this is prose, even if one of them is "lat" or "long". */
const MAX_WORDS_IN_AXIS_NAME = 5;
/** A cell that is the usual name of a geometry column, such as "WKT" or "the_geom". */
const GEOMETRY_HEADER_CELL = /^\s*(the_|wkb_)?(wkt|geom|geometry)\s*$/i;
/** A digit before a decimal mark, a comma or a degree sign. Two bare integers are no position. */
const PUNCTUATED_NUMBER = /\d[.,°]/;

/**
 * Finds the columns that say where each row is, or returns `undefined` if the sample's header names
 * none. Throws if several columns fit equally well. If the data's system is projected, eastings and
 * northings are preferred to longitudes and latitudes.
 */
export function findLocationColumns(
  sample: TableSample,
  options: ReadOptions,
  isProjected: boolean,
): LocationColumns | undefined {
  return new ColumnFinder(sample, options, isProjected).find();
}

class ColumnFinder {
  private readonly columns: readonly Column[];

  constructor(
    private readonly sample: TableSample,
    private readonly options: ReadOptions,
    private readonly isProjected: boolean,
  ) {
    this.columns = sample.header.map((name, index) => {
      return { index, name, words: splitIntoWords(name) };
    });
  }

  find(): LocationColumns | undefined {
    const { lonColumn, latColumn, geometryColumn } = this.options;
    if (geometryColumn !== undefined) {
      const column = this.findNamedByUser(geometryColumn);
      return column && this.classifySingleColumn(column);
    }

    // A line with a geometry in it is a row of data, and not a header.
    if (this.sample.header.some(looksLikeGeometry)) return undefined;

    if (lonColumn !== undefined || latColumn !== undefined) {
      return (
        this.findXY(GEOGRAPHIC_NAMES, 'whole-or-word') ??
        this.findXY(PROJECTED_NAMES, 'whole-or-word')
      );
    }

    // A row's shape says more than its coordinates, which are then only the shape's middle.
    return this.findGeometryColumn() ?? this.findXYByKnownNames() ?? this.findPairColumn();
  }

  /** Finds a column by its exact name, its name in any letter case, or its number from 1. */
  private findNamedByUser(nameOrNumber: string): Column | undefined {
    const lowerCaseName = nameOrNumber.trim().toLowerCase();
    const named =
      this.columns.find(({ name }) => name === nameOrNumber) ??
      this.columns.find(({ name }) => name.toLowerCase() === lowerCaseName);
    if (named) return named;

    return /^\d+$/.test(nameOrNumber) ? this.columns[Number(nameOrNumber) - 1] : undefined;
  }

  private findGeometryColumn(): GeometryColumn | undefined {
    if (this.sample.rows.length === 0) return undefined;

    const candidates = this.columns.filter(
      (column) => this.holdsGeometries(column) && this.hasPlausibleName(column),
    );
    if (candidates.length === 0) return undefined;

    // A name such as "the_geom" is a better sign than one such as "geom_centre".
    const bestNamed = candidates.filter(({ words }) => GEOMETRY_NAME.test(words.at(-1) ?? ''));
    const finalists = bestNamed.length > 0 ? bestNamed : candidates;
    const { index } = this.chooseOne(finalists, 'geometry', GEOMETRY_FLAG);
    return { kind: 'geometry', index };
  }

  /** Under any name, the first cell decides. Under a name such as "geom", any cell will do. */
  private holdsGeometries(column: Column): boolean {
    const cells = this.listCells(column);
    if (looksLikeGeometry(cells[0] ?? '')) return true;
    return hasWord(column, GEOMETRY_NAME) && cells.some(looksLikeGeometry);
  }

  /** Geometries lie below a title as well as below the header, so a title must be told apart. */
  private hasPlausibleName(column: Column): boolean {
    if (column.words.length === 0) return false;
    if (hasWord(column, GEOMETRY_NAME)) return true;

    const [nextRow] = this.sample.rows;
    const isNextRowWider = nextRow.length > this.columns.length;
    const isNextRowHeader = nextRow.some((cell) => GEOMETRY_HEADER_CELL.test(cell));
    return !isNextRowWider && !isNextRowHeader;
  }

  private findXYByKnownNames(): XYColumns | undefined {
    const namesInOrder = this.isProjected
      ? [PROJECTED_NAMES, GEOGRAPHIC_NAMES]
      : [GEOGRAPHIC_NAMES, PROJECTED_NAMES];

    for (const names of namesInOrder) {
      const found = this.findXY(names, 'whole') ?? this.findXY(names, 'whole-or-word');
      if (found) return found;
    }
    return undefined;
  }

  private findXY(names: AxisNames, match: NameMatch): XYColumns | undefined {
    const xCandidates = this.findAxisCandidates('x', names, match);
    const yCandidates = this.findAxisCandidates('y', names, match);
    if (xCandidates.length === 0 || yCandidates.length === 0) return undefined;

    const x = this.chooseOne(xCandidates, 'longitude', COLUMN_FLAGS);
    const y = this.chooseOne(yCandidates, 'latitude', COLUMN_FLAGS);
    return { kind: 'xy', x: x.index, y: y.index };
  }

  private findAxisCandidates(axis: Axis, names: AxisNames, match: NameMatch): Column[] {
    const userChoice = axis === 'x' ? this.options.lonColumn : this.options.latColumn;
    if (userChoice !== undefined) {
      const column = this.findNamedByUser(userChoice);
      return column ? [column] : [];
    }

    const axisName = names[axis];
    const namedWholly = this.columns.filter(({ words }) => axisName.test(words.join('')));
    if (namedWholly.length === 1) return namedWholly;

    const candidates = this.keepCoordinateColumns(namedWholly);
    if (candidates.length > 0 || match === 'whole') return candidates;

    const otherAxisName = axis === 'x' ? names.y : names.x;
    const namedByWord = this.columns.filter(
      (column) =>
        column.words.length <= MAX_WORDS_IN_AXIS_NAME &&
        hasWord(column, axisName) &&
        !hasWord(column, otherAxisName),
    );
    return this.keepCoordinateColumns(namedByWord);
  }

  /** Of the columns that are named after one axis, keeps those that hold its degrees. */
  private keepCoordinateColumns(named: readonly Column[]): Column[] {
    return named.filter((column) => {
      if (isMinutesOrSeconds(column, named.length)) return false;

      const cells = this.listCells(column);
      // A column that is blank throughout the sample counts only if it has no rival.
      if (cells.length === 0) return named.length === 1;
      return cells.some(isCoordinate);
    });
  }

  private findPairColumn(): GeometryColumn | PairColumn | undefined {
    const candidates = this.columns.filter(
      (column) => hasPairName(column) && this.listCells(column).some(isPunctuatedPair),
    );
    if (candidates.length === 0) return undefined;
    return this.classifySingleColumn(this.chooseOne(candidates, 'position', GEOMETRY_FLAG));
  }

  /** Tells from a column's cells whether it has geometries or pairs of coordinates. */
  private classifySingleColumn(column: Column): GeometryColumn | PairColumn {
    const { index } = column;
    const cells = this.listCells(column);
    if (cells.some(looksLikeGeometry) || !cells.some(isPair)) return { kind: 'geometry', index };
    return { kind: 'pair', index, isLatFirst: this.isLatFirst(column) };
  }

  private isLatFirst(column: Column): boolean {
    const xWordIndex = column.words.findIndex((word) => namesAxis(word, 'x'));
    const yWordIndex = column.words.findIndex((word) => namesAxis(word, 'y'));
    if (xWordIndex >= 0 && yWordIndex >= 0) return yWordIndex < xWordIndex;

    // Map sites copy latitude first. GeoJSON, which has square brackets, has longitude first.
    const hasSquareBrackets = this.listCells(column).some((cell) => cell.startsWith('['));
    return !this.isProjected && !hasSquareBrackets;
  }

  /** The first candidate, if all have the same cells. Otherwise the user must say which to use. */
  private chooseOne(candidates: readonly Column[], role: string, flags: string): Column {
    const contents = candidates.map((column) => this.listCells(column).join());
    if (contents.every((content) => content === contents[0])) return candidates[0];

    const names = candidates.map(({ name }) => JSON.stringify(name)).join(' or ');
    throw new RangeError(`the ${role} could be in ${names}; say which with ${flags}`);
  }

  private listCells(column: Column): string[] {
    return listFilledCells(this.sample, column.index);
  }
}

function hasWord(column: Column, pattern: RegExp): boolean {
  return column.words.some((word) => pattern.test(word));
}

function namesAxis(word: string, axis: Axis): boolean {
  return GEOGRAPHIC_NAMES[axis].test(word) || PROJECTED_NAMES[axis].test(word);
}

/** Whether a column has a name such as "location" or "lat_lng". */
function hasPairName(column: Column): boolean {
  if (hasWord(column, PAIR_NAME)) return true;
  return hasWord(column, GEOGRAPHIC_NAMES.x) && hasWord(column, GEOGRAPHIC_NAMES.y);
}

/** "LatS" means seconds if it is one of three columns for its axis, and otherwise south. */
function isMinutesOrSeconds({ words }: Column, axisColumnCount: number): boolean {
  const secondWord = words[1] ?? '';
  if (secondWord === 's') return axisColumnCount > 2;
  return MINUTES_NAME.test(secondWord) || SECONDS_NAME.test(secondWord);
}

function isCoordinate(cell: string): boolean {
  return parseCoordinate(cell) !== undefined;
}

function isPair(cell: string): boolean {
  return parseCoordinatePair(cell) !== undefined;
}

function isPunctuatedPair(cell: string): boolean {
  return PUNCTUATED_NUMBER.test(cell) && isPair(cell);
}
