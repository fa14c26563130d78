// Reads a Shapefile's attributes. A dBASE file has a header, a descriptor for each field, and then
// rows of fixed width.

import type { Properties } from '../../../features/feature.js';
import type { Decoder } from '../code-pages.js';
import { parseNumber } from '../numbers.js';
import { createDecoder, type DecodeOptions } from '../text.js';

interface Field {
  readonly name: string;
  /** dBASE's letter for the type, such as C for text and N for a number. */
  readonly type: string;
  /** Where the field starts within a row, in bytes. */
  readonly offset: number;
  readonly byteLength: number;
}

// The header.
const HEADER_BYTES = 32;
const ROW_COUNT_OFFSET = 4;
const ROWS_START_OFFSET = 8;
const ROW_BYTES_OFFSET = 10;
const LANGUAGE_DRIVER_OFFSET = 29;

// A field's descriptor.
const DESCRIPTOR_BYTES = 32;
const FIELD_NAME_BYTES = 11;
const FIELD_TYPE_OFFSET = 11;
const FIELD_LENGTH_OFFSET = 16;
const END_OF_DESCRIPTORS = 0x0d;

// A row starts with a flag, which is "*" if the row has been deleted.
const DELETION_FLAG_BYTES = 1;
const DELETED = 0x2a;

const SPACE = 0x20;

/** The code page that each of the header's language driver ids stands for. */
const CODE_PAGE_BY_DRIVER: Readonly<Record<number, number>> = {
  0x01: 437,
  0x02: 850,
  0x03: 1252,
  0x04: 10000,
  0x13: 932,
  0x1f: 852,
  0x26: 866,
  0x4d: 936,
  0x4e: 949,
  0x4f: 950,
  0x58: 1252,
  0x64: 852,
  0x65: 866,
  0x78: 950,
  0x79: 949,
  0x7a: 936,
  0x7b: 932,
  0x7c: 874,
  0x7d: 1255,
  0x7e: 1256,
  0xc8: 1250,
  0xc9: 1251,
  0xca: 1254,
  0xcb: 1253,
  0xcc: 1257,
};

/** A dBASE table, whose rows are decoded as they are asked for. */
export class DbfTable {
  /** How many rows the header claims. A file that is cut short has fewer. */
  readonly rowCount: number;
  private readonly view: DataView;
  private readonly decode: Decoder;
  private readonly rowsStart: number;
  private readonly rowBytes: number;
  private readonly fields: readonly Field[];

  /** Throws a `SyntaxError` if the header is damaged. */
  constructor(
    private readonly bytes: Uint8Array,
    options: DecodeOptions,
  ) {
    const driverCodePage = CODE_PAGE_BY_DRIVER[bytes[LANGUAGE_DRIVER_OFFSET]];
    const declaredEncoding = options.declaredEncoding ?? driverCodePage?.toString();
    this.decode = createDecoder({ ...options, declaredEncoding });

    if (bytes.length < HEADER_BYTES) throw damagedHeaderError();
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.rowCount = this.view.getUint32(ROW_COUNT_OFFSET, true);
    this.rowsStart = this.view.getUint16(ROWS_START_OFFSET, true);
    this.rowBytes = this.view.getUint16(ROW_BYTES_OFFSET, true);
    this.fields = this.readFields();

    const fieldBytes = this.fields.reduce((sum, field) => sum + field.byteLength, 0);
    const fieldsFitRow = DELETION_FLAG_BYTES + fieldBytes <= this.rowBytes;
    if (this.rowsStart > bytes.length || !fieldsFitRow) throw damagedHeaderError();
  }

  /** A row's attributes, or `'deleted'`, or `undefined` if the table ends before that row. */
  readRow(index: number): Properties | 'deleted' | undefined {
    const rowStart = this.rowsStart + index * this.rowBytes;
    if (index >= this.rowCount || rowStart + this.rowBytes > this.bytes.length) return undefined;
    if (this.bytes[rowStart] === DELETED) return 'deleted';

    const entries = this.fields.map((field): [string, unknown] => [
      field.name,
      this.readValue(field, rowStart),
    ]);
    return Object.fromEntries(entries);
  }

  private readFields(): Field[] {
    const { bytes } = this;
    const lastPossibleStart = Math.min(this.rowsStart, bytes.length) - DESCRIPTOR_BYTES;
    const fields: Field[] = [];
    let offset = DELETION_FLAG_BYTES;

    for (let start = HEADER_BYTES; start <= lastPossibleStart; start += DESCRIPTOR_BYTES) {
      if (bytes[start] === END_OF_DESCRIPTORS) break;

      const name = this.readText(start, FIELD_NAME_BYTES);
      const type = String.fromCharCode(bytes[start + FIELD_TYPE_OFFSET]);
      const byteLength = bytes[start + FIELD_LENGTH_OFFSET];
      fields.push({ name, type, offset, byteLength });
      offset += byteLength;
    }
    return fields;
  }

  private readValue({ type, offset, byteLength }: Field, rowStart: number): unknown {
    const start = rowStart + offset;
    // Integers are binary. The other types are written as text.
    if (type === 'I' && byteLength === 4) return this.view.getInt32(start, true);

    const text = this.readText(start, byteLength);
    switch (type) {
      case 'N':
      case 'F':
        return parseNumber(text.replace(',', '.')) ?? null;
      case 'L':
        return parseLogical(text);
      case 'D':
        return parseDate(text);
      default:
        return text;
    }
  }

  /** Text ends at a zero byte, or is padded with spaces, which are dropped before decoding. */
  private readText(start: number, byteLength: number): string {
    const { bytes } = this;
    let end = start;
    while (end < start + byteLength && bytes[end] !== 0) {
      end++;
    }
    while (end > start && bytes[end - 1] === SPACE) {
      end--;
    }
    return end === start ? '' : this.decode(bytes.subarray(start, end)).trim();
  }
}

function damagedHeaderError(): SyntaxError {
  return new SyntaxError('its header is damaged');
}

function parseLogical(text: string): boolean | null {
  if (/^[TY]/i.test(text)) return true;
  if (/^[FN]/i.test(text)) return false;
  return null;
}

/** Turns "20240131" into "2024-01-31". */
function parseDate(text: string): string | null {
  if (!/^[1-9]\d{7}$/.test(text)) return null;
  return `${text.slice(0, 4)}-${text.slice(4, 6)}-${text.slice(6)}`;
}
