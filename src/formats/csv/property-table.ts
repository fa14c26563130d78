import type { Properties } from '../../../features/feature.js';
import type { DecimalMark } from '../numbers.js';
import { convertNumericColumns } from './cell-types.js';
import type { TableLayout } from './table-layout.js';

/** It captures the mark before a coordinate's last digits: the comma of "47,375°". */
const COORDINATE_DECIMAL_MARK = /([.,])\d+\D*$/;

/**
 * Makes the properties of a table's features. Whether a column is numbers is known only once every
 * row has been seen, so properties start as text, and `convertNumbers` changes them in place.
 */
export class PropertyTable {
  /** The indexes of the columns that become properties. */
  private readonly columns: readonly number[];
  private readonly rows: Properties[] = [];
  /** The decimal mark of the first x coordinate that has one. */
  private decimalMark: DecimalMark | undefined;

  constructor(private readonly layout: TableLayout) {
    this.columns = choosePropertyColumns(layout);
  }

  /** Returns the properties for a row's feature. */
  addRow(cells: readonly string[]): Properties {
    const { names, locationColumns } = this.layout;
    if (locationColumns.kind === 'xy') {
      this.decimalMark ??= findDecimalMark(cells[locationColumns.x]);
    }

    const properties: Properties = {};
    for (const column of this.columns) {
      properties[names[column]] = cells[column] ?? '';
    }
    this.rows.push(properties);

    // A user's class may read its properties as it is made, so it cannot wait for the other rows.
    return properties.featureClass ? this.copyWithNumbers(properties) : properties;
  }

  /** Converts the columns of numbers in all the rows. It is called after the last row. */
  convertNumbers(): void {
    const { names, delimiter } = this.layout;
    const propertyNames = this.columns.map((column) => names[column]);
    // Spreadsheets write semicolons between cells in countries where the comma is for decimals.
    const usualMark = delimiter === ';' ? ',' : '.';
    convertNumericColumns(this.rows, propertyNames, this.decimalMark ?? usualMark);
  }

  private copyWithNumbers(properties: Properties): Properties {
    const copy = { ...properties };
    convertNumericColumns([copy], Object.keys(copy), this.decimalMark ?? '.');
    return copy;
  }
}

/** Leaves out a column of geometries, and the unnamed columns that trailing delimiters make. */
function choosePropertyColumns({ header, locationColumns }: TableLayout): number[] {
  const geometryColumn = locationColumns.kind === 'geometry' ? locationColumns.index : undefined;
  const lastNamedColumn = header.findLastIndex((name) => name !== '');
  const allColumns = [...header.keys()];
  return allColumns.filter((column) => column !== geometryColumn && column <= lastNamedColumn);
}

function findDecimalMark(coordinate: string): DecimalMark | undefined {
  return COORDINATE_DECIMAL_MARK.exec(coordinate)?.[1] as DecimalMark | undefined;
}
