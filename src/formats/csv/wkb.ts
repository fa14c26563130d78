// Well-known binary. Each geometry has a byte order, a type code, perhaps an SRID, and then its
// content. A list is a count followed by that many items.

import type { Geometry, Position } from 'geojson';
import type { GeometryType } from '../geometry-types.js';

/** A geometry, with the SRID that PostGIS may have stored in it. */
export interface ParsedWkb {
  readonly geometry: Geometry;
  readonly srid: number | undefined;
}

/** How deeply geometries may be nested. */
const MAX_DEPTH = 40;

const LITTLE_ENDIAN = 1;

const TYPE_BY_NUMBER: Readonly<Record<number, GeometryType | undefined>> = {
  1: 'Point',
  2: 'LineString',
  3: 'Polygon',
  4: 'MultiPoint',
  5: 'MultiLineString',
  6: 'MultiPolygon',
  7: 'GeometryCollection',
};

// The low bits of a type code are ISO's: the type's number, plus 1000 if positions have Z, 2000 if
// they have M, or 3000 if they have both. PostGIS sets flags in the top bits instead.
const ISO_CODE_MASK = 0xffff;
const ISO_DIMENSION_STEP = 1000;
const POSTGIS_HAS_Z = 0x80000000;
const POSTGIS_HAS_M = 0x40000000;
const POSTGIS_HAS_SRID = 0x20000000;

/** Parses well-known binary that is written in hex. Throws if it is damaged or has curves. */
export function parseHexWkb(hex: string): ParsedWkb {
  const parser = new WkbParser(decodeHex(hex));
  try {
    const geometry = parser.readGeometry(0);
    return { geometry, srid: parser.srid };
  } catch (cause) {
    throw new SyntaxError('its WKB is damaged, or has curves', { cause });
  }
}

function decodeHex(hex: string): DataView {
  const bytes = new Uint8Array(Math.floor(hex.length / 2));
  for (let index = 0; index < bytes.length; index++) {
    bytes[index] = parseInt(hex.slice(2 * index, 2 * index + 2), 16);
  }
  return new DataView(bytes.buffer);
}

/** Reading past the end of the bytes throws, which is how a wrong count is caught. */
class WkbParser {
  /** The last SRID that has been read. */
  srid: number | undefined;
  private offset = 0;
  // Each geometry's header sets these two for its own content.
  private isLittleEndian = true;
  private numbersPerPosition = 2;

  constructor(private readonly view: DataView) {}

  /** `depth` is the number of geometries that enclose this one. */
  readGeometry(depth: number): Geometry {
    const type = this.readHeader();
    if (!type || depth > MAX_DEPTH) throw new RangeError();

    switch (type) {
      case 'Point':
        return { type, coordinates: this.readPosition() };
      case 'LineString':
        return { type, coordinates: this.readLine() };
      case 'Polygon':
        return { type, coordinates: this.readList(() => this.readLine()) };
      case 'GeometryCollection':
        return { type, geometries: this.readList(() => this.readGeometry(depth + 1)) };
      default:
        return { type, coordinates: this.readList(() => this.readPart(depth + 1)) } as Geometry;
    }
  }

  /** Returns the geometry's type, or `undefined` for one that GeoJSON does not have. */
  private readHeader(): GeometryType | undefined {
    this.isLittleEndian = this.view.getUint8(this.offset) === LITTLE_ENDIAN;
    this.offset++;

    const typeCode = this.readUint32();
    this.numbersPerPosition = countDimensions(typeCode);
    if (typeCode & POSTGIS_HAS_SRID) this.srid = this.readUint32();

    const isoCode = typeCode & ISO_CODE_MASK;
    return TYPE_BY_NUMBER[isoCode % ISO_DIMENSION_STEP];
  }

  /** Each part of a multi-geometry is a whole geometry, of which GeoJSON keeps the coordinates. */
  private readPart(depth: number): unknown {
    const part = this.readGeometry(depth);
    return 'coordinates' in part ? part.coordinates : undefined;
  }

  private readLine(): Position[] {
    return this.readList(this.readPosition);
  }

  private readList<T>(readItem: () => T): T[] {
    const count = this.readUint32();
    const items: T[] = [];
    for (let index = 0; index < count; index++) {
      items.push(readItem());
    }
    return items;
  }

  private readonly readPosition = (): Position => {
    const position = new Array<number>(this.numbersPerPosition);
    for (let index = 0; index < position.length; index++) {
      position[index] = this.view.getFloat64(this.offset, this.isLittleEndian);
      this.offset += Float64Array.BYTES_PER_ELEMENT;
    }
    return position;
  };

  private readUint32(): number {
    const value = this.view.getUint32(this.offset, this.isLittleEndian);
    this.offset += Uint32Array.BYTES_PER_ELEMENT;
    return value;
  }
}

function countDimensions(typeCode: number): number {
  const thousands = Math.floor((typeCode & ISO_CODE_MASK) / ISO_DIMENSION_STEP);
  // One or two thousands add one dimension, and three add two.
  let dimensions = 2 + Math.ceil(thousands / 2);
  if (typeCode & POSTGIS_HAS_Z) dimensions++;
  if (typeCode & POSTGIS_HAS_M) dimensions++;
  return dimensions;
}
