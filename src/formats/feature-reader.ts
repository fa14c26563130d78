import { Feature, type FeatureJSON, type ReadContext } from '../../features/feature.js';
import { PositionError } from '../../features/geometry.js';
import { isEmptyGeometry } from '../../features/group-feature.js';
import { STANDARD_CLASSES } from '../../features/standard.js';
import { type Crs, crsNamed, isLonLat } from '../crs/crs.js';
import type { AnyFeature } from '../engine/coverage.js';
import { type ReadResult, type ReadOptions, RecordFaults } from './reading.js';
import type { DecodeOptions } from './text.js';
import { KIND_OF_TYPE, type Move, tidied } from './tidy-geometry.js';

interface ReadableClass {
  readonly kind: string;
  readonly name: string;
  fromGeoJSON?(json: FeatureJSON, reading: ReadContext): AnyFeature;
}

const MAX_NESTING = 32;
const PROGRESS_STEP = 0.01;
/** What settles each kind of impossible position, and the share of records above which it is the file's fault and not theirs. */
const REMEDIES = {
  swapped: { advice: ' If so, use --swap-axes', share: 0.2 },
  projected: {
    advice: ' Name its system with --source-crs, or use --projection plane',
    share: 0.9,
  },
} as const;

/** Where every format's reader puts its records, as GeoJSON. It makes features of them, and skips and notes any that it cannot. */
export class FeatureReader {
  readonly faults = new RecordFaults('feature');
  readonly decoding: DecodeOptions;
  private readonly features: AnyFeature[] = [];
  private readonly notes: string[] = [];
  private readonly classes = new Map<unknown, ReadableClass>();
  private readonly impossible = { swapped: 0, projected: 0 };
  private readonly systems = new Map<string, Crs>();
  private move: Move | undefined;
  private place: string | number = 0;
  private depth = 0;
  private reported = 0;

  constructor(
    classes: readonly object[],
    readonly options: ReadOptions,
  ) {
    this.decoding = { encoding: options.encoding, warn: this.warn };
    // A subclass that names no kind of its own does not take over its parent's.
    for (const featureClass of [...STANDARD_CLASSES, ...classes] as ReadableClass[]) {
      if (Object.hasOwn(featureClass, 'kind') && featureClass !== (Feature as object))
        this.classes.set(featureClass.kind, featureClass);
    }
  }

  /** For what is wrong with the file as a whole. */
  readonly warn = (message: string): void =>
    void (this.notes.includes(message) || this.notes.push(message));

  /** Takes the records that follow to be in the system that the file names, unless the user has named another. */
  async useCrs(declared?: string): Promise<Crs | undefined> {
    const { sourceCrs, swapAxes, space } = this.options;
    const name = space === 'plane' ? undefined : (sourceCrs ?? declared);
    if (name !== undefined && !isLonLat(name) && !this.systems.has(name)) {
      this.systems.set(
        name,
        await crsNamed(name).catch((cause: Error) =>
          Promise.reject(new RangeError(`${cause.message} with --source-crs`, { cause })),
        ),
      );
    }
    const crs = this.systems.get(name ?? '');
    if (crs?.unknownDatum)
      this.warn(
        `the datum ${JSON.stringify(crs.unknownDatum)} is not known, so places may be some hundreds of metres off; give an EPSG code with --source-crs`,
      );
    const convert: Move = (x, y) => {
      const position = crs?.toLonLat(x, y) ?? [x, y];
      if (crs && !Number.isFinite(position[0] + position[1]))
        throw new RangeError(`[${x}, ${y}] is not a place in the data's coordinate system`);
      return position;
    };
    this.move = swapAxes ? (x, y): number[] => convert(y, x) : crs && convert;
    return crs;
  }

  add(record: unknown, place: string | number): void {
    this.place = place;
    try {
      if (typeof record !== 'object' || record === null)
        throw new TypeError(`it is ${JSON.stringify(record)?.slice(0, 24)}, not a feature`);
      this.features.push(this.readLeniently(asFeature(record)));
    } catch (error) {
      const id = (record as FeatureJSON | null)?.id;
      const advice =
        error instanceof PositionError && ++this.impossible[error.likely]
          ? REMEDIES[error.likely].advice
          : '';
      this.faults.add(
        typeof id === 'string' || typeof id === 'number'
          ? `${place} [id ${JSON.stringify(id).slice(0, 40)}]`
          : place,
        (error as Error).message + advice,
      );
    }
  }

  progress(fraction: number): void {
    if (Math.abs(fraction - this.reported) >= PROGRESS_STEP)
      this.options.onProgress?.((this.reported = fraction));
  }

  /** If so many positions are impossible that the possible ones must be wrong too, the warning that says why. */
  misreading(): string | undefined {
    const kinds = (['swapped', 'projected'] as const).filter(
      (kind) =>
        this.impossible[kind] >
        Math.max(2, REMEDIES[kind].share * (this.impossible[kind] + this.features.length)),
    );
    return this.faults
      .warnings()
      .find((warning) => kinds.some((kind) => warning.endsWith(REMEDIES[kind].advice)))
      ?.replace(/^skipped /, '');
  }

  finish(): ReadResult<AnyFeature> {
    return { features: this.features, warnings: [...this.faults.warnings(), ...this.notes] };
  }

  /** Most records need no tidying, so it is tried only on those that fail. */
  private readLeniently(json: FeatureJSON): AnyFeature {
    this.depth = 0;
    try {
      if (!this.move) return this.read(json);
    } catch (error) {
      if (!(error instanceof TypeError)) throw error;
    }
    this.depth = 0;
    return this.read({ ...json, geometry: tidied(json.geometry, this.move) });
  }

  private readonly read = (json: FeatureJSON): AnyFeature => {
    if (this.depth > MAX_NESTING)
      throw new RangeError(`its geometry is nested more than ${MAX_NESTING} deep`);
    if (isEmptyGeometry(json.geometry))
      throw new RangeError(`its geometry is ${json.geometry ? 'empty' : 'null'}`);
    const space =
      json.space === 'plane' || json.space === 'lonlat'
        ? json.space
        : (this.options.space ?? 'lonlat');
    const featureClass = this.classOf(json);
    if (!featureClass.fromGeoJSON)
      throw new TypeError(`${featureClass.name} has no static fromGeoJSON`);
    const isRecord = typeof json.properties === 'object' || json.properties === undefined;
    this.depth++;
    const feature = featureClass.fromGeoJSON(isRecord ? json : { ...json, properties: {} }, {
      options: { id: json.id ?? undefined, space },
      read: this.read,
    });
    this.depth--;
    return feature;
  };

  private classOf({ featureClass, geometry, properties }: FeatureJSON): ReadableClass {
    const named = this.classes.get(featureClass ?? properties?.featureClass);
    // In the properties, "featureClass" may be a column that has nothing to do with Burin.
    if (
      named &&
      (featureClass !== undefined || !['point', 'line', 'polygon', 'group'].includes(named.kind))
    )
      return named;
    const plain = this.classes.get(KIND_OF_TYPE.get(geometry.type));
    if (!plain)
      throw new TypeError(
        `${JSON.stringify(geometry.type)?.slice(0, 40) ?? 'nothing'} is not a type of GeoJSON geometry`,
      );
    if (featureClass !== undefined)
      this.faults.add(
        this.place,
        `no registered class has the kind ${JSON.stringify(featureClass)}`,
        'kept only the plain geometry of',
      );
    return plain;
  }
}

/** A bare geometry, or a row of a database with one among its columns, as a feature. */
function asFeature(record: object): FeatureJSON {
  if ('attributes' in record && !('properties' in record))
    throw new TypeError('it is Esri JSON; ask the server for f=geojson');
  if ('geometry' in record && ('type' in record || 'properties' in record))
    return record as FeatureJSON;
  if ('coordinates' in record || 'geometries' in record)
    return { geometry: record, properties: {} } as FeatureJSON;
  if (!('geometry' in record || 'type' in record))
    throw new TypeError('it has no "geometry"; save a table of coordinates as CSV');
  const { geometry, ...properties } = record as FeatureJSON;
  return { geometry, properties } as unknown as FeatureJSON;
}
