import type { Geometry } from 'geojson';
import { type GeometryType, parseGeometryType } from '../geometry-types.js';

/** How deeply brackets may be nested. */
const MAX_DEPTH = 40;

/** A bracket, a comma, or a word or number. */
const TOKEN = /[(),]|[^\s(),]+/g;
/** The letters for height and measure, where they are joined to the type, as in "POINTZM". */
const DIMENSION_SUFFIX = /Z?M?$/i;
const DIMENSION_WORDS = ['Z', 'M', 'ZM'];
/** What some programs write for a missing height or measure. */
const MISSING_VALUE = /^(nan|null)$/i;

/** Parses well-known text, such as "LINESTRING (1 2, 3 4)". Throws if it is damaged or curved. */
export function parseWkt(text: string): Geometry {
  return new WktParser(text).parse();
}

/** A recursive descent parser. Each `depth` is the number of brackets that are open. */
class WktParser {
  private readonly tokens: readonly string[];
  private index = 0;

  constructor(text: string) {
    this.tokens = text.match(TOKEN) ?? [];
  }

  parse(): Geometry {
    const geometry = this.readGeometry(0);
    if (this.peek() !== undefined) throw this.syntaxError();
    return geometry;
  }

  private readonly readGeometry = (depth: number): Geometry => {
    const type = this.readType();
    if (type === 'GeometryCollection') {
      return { type, geometries: this.readList(this.readGeometry, depth) };
    }

    const items = this.readList(this.readCoordinates, depth);
    return { type, coordinates: toGeoJSONCoordinates(type, items) } as Geometry;
  };

  private readType(): GeometryType {
    const token = this.peek();
    if (token === undefined) throw this.syntaxError();

    const name = token.replace(DIMENSION_SUFFIX, '').replace(/linearring/i, 'LineString');
    const type = parseGeometryType(name);
    if (!type) {
      throw new TypeError(`WKT of the type ${JSON.stringify(name.slice(0, 24))} is not supported`);
    }
    this.index++;

    // Each position shows how many numbers it has, so the word that says so is not needed.
    const nextWord = this.peek()?.toUpperCase() ?? '';
    if (DIMENSION_WORDS.includes(nextWord)) this.index++;
    return type;
  }

  /** Reads "EMPTY", or items in brackets with commas between them. */
  private readList<T>(readItem: (depth: number) => T, depth: number): T[] {
    if (this.accept('EMPTY')) return [];
    if (depth > MAX_DEPTH || !this.accept('(')) throw this.syntaxError();

    const items: T[] = [];
    do {
      items.push(readItem(depth + 1));
    } while (this.accept(','));

    if (!this.accept(')')) throw this.syntaxError();
    return items;
  }

  /** Reads a position, or a list of them nested to any depth. */
  private readonly readCoordinates = (depth: number): unknown[] => {
    const token = this.peek() ?? '';
    const mayBeEmptyList = /^e/i.test(token);
    if (token === '(' || mayBeEmptyList) return this.readList(this.readCoordinates, depth);
    return this.readPosition();
  };

  /** Reads two or more numbers. After the first two, missing values are left out. */
  private readPosition(): number[] {
    const position: number[] = [];
    for (let token = this.peek(); token !== undefined; token = this.peek()) {
      const value = Number(token);
      if (!Number.isNaN(value)) {
        position.push(value);
      } else if (position.length < 2 || !MISSING_VALUE.test(token)) {
        break;
      }
      this.index++;
    }

    if (position.length < 2) throw this.syntaxError();
    // An array that has grown by `push` has spare room, which a copy does not keep.
    return position.slice();
  }

  private peek(): string | undefined {
    return this.tokens[this.index];
  }

  /** Moves past the next token if it is `expected` in any letter case, and says whether it was. */
  private accept(expected: string): boolean {
    if (this.peek()?.toUpperCase() !== expected) return false;
    this.index++;
    return true;
  }

  private syntaxError(): SyntaxError {
    const token = this.peek();
    if (token === undefined) {
      return new SyntaxError('its WKT ends too soon, as when a spreadsheet cuts a long cell');
    }
    return new SyntaxError(`its WKT has an unexpected ${JSON.stringify(token.slice(0, 24))}`);
  }
}

/** `items` are those in a geometry's outer brackets. Only points are nested unlike in GeoJSON. */
function toGeoJSONCoordinates(type: GeometryType, items: unknown[][]): unknown[] {
  if (type === 'Point') return items[0] ?? [];

  if (type === 'MultiPoint') {
    // Each point may have brackets of its own, or be EMPTY.
    const positions = items.map((item) => item.flat());
    return positions.filter((position) => position.length > 0);
  }
  return items;
}
