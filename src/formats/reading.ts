import type { Space } from '../../features/geometry.js';

/** What a reader gives. */
export interface ReadResult<F> {
  features: F[];
  /** What was skipped or ignored, and why. */
  warnings: string[];
}

export interface ParseOptions {
  /** What the coordinates mean, for features that do not say. Default `'lonlat'`. */
  space?: Space;
}

export interface ReadOptions extends ParseOptions {
  /** The one object of a TopoJSON file, or the one file of a zip, to read. Default all. */
  layer?: string;
  /** The data's coordinate system, in place of what the file says: an EPSG code, a PROJ string or WKT. Default the file's, or else WGS 84. */
  sourceCrs?: string;
  /** Whether the file has latitude where longitude should be. Default false. */
  swapAxes?: boolean;
  /** The code page of text that has no byte-order mark. Default UTF-8, or else the file's own, or else Windows-1252. */
  encoding?: string;
  /** A table's columns, by name or by number from 1. By default they are found by their names and contents. */
  lonColumn?: string;
  latColumn?: string;
  geometryColumn?: string;
  /** Told now and then how much of the file has been read, from 0 to 1. */
  onProgress?: (fraction: number) => void;
}

/** A data file, with those that belong to it by their extensions: a Shapefile's dbf, prj and cpg, or a KMZ's images by their paths. */
export interface DataFile {
  readonly name: string;
  readonly bytes: Uint8Array;
  readonly sidecars?: ReadonlyMap<string, Uint8Array>;
}

const PLACES_SHOWN = 8;
const MAX_CAUSES = 20;

/** Gathers what goes wrong with single records, into one counted warning for each kind of cause. */
export class RecordFaults {
  private readonly kinds = new Map<
    string,
    { action: string; cause: string; places: (string | number)[]; count: number }
  >();

  /** `noun` is what the file calls a record: "feature", "line". */
  constructor(public noun: string) {}

  /** `place` is the record's number, counting from 1, and whatever else helps to find it. */
  add(place: string | number, cause: string, action = 'skipped'): void {
    const own = action + cause.replace(/-?\d[\d.e+-]*|"[^"]*"/g, '');
    const kind = this.kinds.size < MAX_CAUSES || this.kinds.has(own) ? own : '';
    const faults = this.kinds.get(kind) ?? {
      action,
      cause: kind ? cause : `${cause}, and other causes`,
      places: [],
      count: 0,
    };
    this.kinds.set(kind, faults);
    if (faults.count++ < PLACES_SHOWN) faults.places.push(place);
  }

  warnings(): string[] {
    return [...this.kinds.values()].map(({ action, cause, places, count }) => {
      if (count === 1) return `${action} ${this.noun} ${places[0]}: ${cause}`;
      return `${action} ${count} ${this.noun}s (${places.join(', ')}${count > places.length ? ', …' : ''}): ${cause}`;
    });
  }
}
