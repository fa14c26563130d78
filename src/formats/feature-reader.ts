import type { FeatureJSON } from '../../features/feature.js';
import { PositionError } from '../../features/check-position.js';
import { type Crs, crsNamed, isLonLat } from '../crs/crs.js';
import type { AnyFeature } from '../engine/coverage.js';
import { FeatureBuilder } from './feature-builder.js';
import { toFeatureJSON } from './geojson-records.js';
import type { ReadOptions, ReadResult } from './reading.js';
import { RecordFaults, type RecordLocation } from './record-faults.js';
import type { DecodeOptions } from './text.js';
import type { PositionTransform } from './tidy-geometry.js';

/** Progress is reported each time that it has moved by this fraction of the file. */
const PROGRESS_STEP = 0.01;

/** The likely reasons why a position is not on the Earth. */
const POSITION_MISTAKES = ['swapped', 'projected'] as const;
type PositionMistake = (typeof POSITION_MISTAKES)[number];

/** What is added to the message for each mistake, to say how to put it right. */
const ADVICE: Readonly<Record<PositionMistake, string>> = {
  swapped: ' If so, use --swap-axes',
  projected: ' Name its system with --source-crs, or use --projection plane',
};
/** If more than this share of the records have a mistake, the whole file is taken to have it. */
const MAX_MISTAKE_SHARE: Readonly<Record<PositionMistake, number>> = {
  swapped: 0.2,
  projected: 0.9,
};
/** This many records with a mistake are only skipped, however short the file is. */
const TOLERATED_MISTAKE_COUNT = 2;

/**
 * Collects the features of one file. Each format's reader hands it the file's records one at a
 * time, as GeoJSON. It makes a feature of each, and skips and notes those that it cannot.
 */
export class FeatureReader {
  /** What has gone wrong with single records. A format's reader adds the faults that it finds. */
  readonly faults = new RecordFaults();
  /** How to decode the file's text. */
  readonly decodeOptions: DecodeOptions;

  private readonly builder: FeatureBuilder;
  private readonly features: AnyFeature[] = [];
  private readonly fileWarnings = new Set<string>();
  private readonly mistakeCounts: Record<PositionMistake, number> = { swapped: 0, projected: 0 };
  private readonly crsByName = new Map<string, Crs>();
  private transform: PositionTransform | undefined;
  private currentLocation: RecordLocation = 0;
  private reportedProgress = 0;

  /** `classes` are the user's own feature classes. */
  constructor(
    classes: readonly object[],
    readonly options: ReadOptions,
  ) {
    this.decodeOptions = { encoding: options.encoding, warn: this.warn };
    this.builder = new FeatureBuilder({
      classes,
      defaultSpace: options.space ?? 'lonlat',
      onUnknownKind: (kind) => this.noteUnknownKind(kind),
    });
  }

  /** Notes something that is wrong with the file as a whole. A repeated message is kept once. */
  readonly warn = (message: string): void => {
    this.fileWarnings.add(message);
  };

  /**
   * Sets the coordinate system of the records that follow: the user's `sourceCrs` if there is one,
   * or else the one that the file declares. This also brings `swapAxes` into force, so a format's
   * reader calls it even if the format declares no system.
   *
   * Returns the system, or `undefined` if positions need no reprojection.
   */
  async useCrs(declaredName?: string): Promise<Crs | undefined> {
    const { sourceCrs, swapAxes = false, space } = this.options;
    const name = space === 'plane' ? undefined : (sourceCrs ?? declaredName);

    const needsLoading = name !== undefined && !isLonLat(name) && !this.crsByName.has(name);
    if (needsLoading) {
      const loaded = await loadCrs(name);
      this.crsByName.set(name, loaded);
    }

    const crs = this.crsByName.get(name ?? '');
    if (crs?.unknownDatum) {
      this.warn(
        `the datum ${JSON.stringify(crs.unknownDatum)} is not known, so places may be some ` +
          'hundreds of metres off; give an EPSG code with --source-crs',
      );
    }
    this.transform = createTransform(crs, swapAxes);
    return crs;
  }

  /** Makes a feature of a record, or else notes why it is skipped. */
  add(record: unknown, location: RecordLocation): void {
    this.currentLocation = location;
    try {
      const feature = this.builder.build(toFeatureJSON(record), this.transform);
      this.features.push(feature);
    } catch (error) {
      let cause = (error as Error).message;
      if (error instanceof PositionError) {
        this.mistakeCounts[error.likely]++;
        cause += ADVICE[error.likely];
      }
      this.faults.add(appendRecordId(location, record), cause);
    }
  }

  /** Passes on the fraction of the file that has been read, if it has moved far enough. */
  reportProgress(fraction: number): void {
    if (Math.abs(fraction - this.reportedProgress) >= PROGRESS_STEP) {
      this.reportedProgress = fraction;
      this.options.onProgress?.(fraction);
    }
  }

  /**
   * If so many positions are off the Earth that the others must be wrong too, returns a message
   * that gives the likely reason.
   */
  findFileWideMistake(): string | undefined {
    const mistakes = POSITION_MISTAKES.filter((mistake) => this.isFileWide(mistake));
    const isAboutMistake = (warning: string): boolean =>
      mistakes.some((mistake) => warning.endsWith(ADVICE[mistake]));

    const warning = this.faults.warnings().find(isAboutMistake);
    return warning?.replace(/^skipped /, '');
  }

  /** The features, with the warnings about single records and then those about the file. */
  finish(): ReadResult<AnyFeature> {
    return { features: this.features, warnings: [...this.faults.warnings(), ...this.fileWarnings] };
  }

  private isFileWide(mistake: PositionMistake): boolean {
    const count = this.mistakeCounts[mistake];
    const recordCount = count + this.features.length;
    return count > Math.max(TOLERATED_MISTAKE_COUNT, MAX_MISTAKE_SHARE[mistake] * recordCount);
  }

  private noteUnknownKind(kind: string): void {
    const cause = `no registered class has the kind ${JSON.stringify(kind)}`;
    this.faults.add(this.currentLocation, cause, 'kept only the plain geometry of');
  }
}

/** Loads a coordinate system. If that fails, the error's advice ends with the flag to use. */
async function loadCrs(name: string): Promise<Crs> {
  try {
    return await crsNamed(name);
  } catch (cause) {
    throw new RangeError(`${(cause as Error).message} with --source-crs`, { cause });
  }
}

/** Returns `undefined` if positions can stay as they are. Axes are swapped before reprojection. */
function createTransform(crs: Crs | undefined, swapAxes: boolean): PositionTransform | undefined {
  if (crs && swapAxes) return (x, y) => reproject(crs, y, x);
  if (crs) return (x, y) => reproject(crs, x, y);
  if (swapAxes) return (x, y) => [y, x];
  return undefined;
}

function reproject(crs: Crs, x: number, y: number): number[] {
  const lonLat = crs.toLonLat(x, y);
  if (!Number.isFinite(lonLat[0] + lonLat[1])) {
    throw new RangeError(`[${x}, ${y}] is not a place in the data's coordinate system`);
  }
  return lonLat;
}

function appendRecordId(location: RecordLocation, record: unknown): RecordLocation {
  const id = (record as FeatureJSON | null)?.id;
  if (typeof id !== 'string' && typeof id !== 'number') return location;
  return `${location} [id ${JSON.stringify(id).slice(0, 40)}]`;
}
