import type { Geometry, Position } from 'geojson';
import type { Properties } from '../../../features/feature.js';
import { parseCoordinate } from '../coordinates.js';
import type { FeatureReader } from '../feature-reader.js';
import { createLineCounter, type LineCounter } from '../line-counter.js';
import type { DataFile } from '../reading.js';
import { readGpxProperties } from './gpx-properties.js';
import { findAttribute, findElements, findElementText, type XmlElement } from './xml-elements.js';
import { decodeXml } from './xml-text.js';

interface GpxContext {
  readonly reader: FeatureReader;
  readonly lineAt: LineCounter;
  /** The length of the file's text, by which progress is measured. */
  readonly textLength: number;
}

/** A run of points: a track's segment, a route, or a waypoint by itself. */
interface Segment {
  /** Where it starts in the file's text. */
  readonly start: number;
  readonly positions: Position[];
}

/** Tracks, routes and waypoints. */
const RECORD_ELEMENTS = ['trk', 'rte', 'wpt'];
const POINT_ELEMENTS = ['trkpt', 'rtept', 'wpt'];

/** Reads tracks and routes, and then waypoints, so that the waypoints are drawn on top. */
export async function readGPX({ bytes }: DataFile, reader: FeatureReader): Promise<void> {
  const text = decodeXml(bytes, 'gpx', reader);
  const records = [...findElements(text, RECORD_ELEMENTS)];
  reader.faults.recordNoun = 'line';
  await reader.useCrs();

  const context = { reader, lineAt: createLineCounter(text), textLength: text.length };
  const tracksAndRoutes = records.filter(({ name }) => name !== 'wpt');
  const waypoints = records.filter(({ name }) => name === 'wpt');
  for (const record of [...tracksAndRoutes, ...waypoints]) {
    addRecord(record, context);
  }
}

function addRecord(record: XmlElement, context: GpxContext): void {
  const { reader, lineAt } = context;
  const line = lineAt(record.start);

  const segments = readSegments(record, context);
  const isEmpty = segments.every(({ positions }) => positions.length === 0);
  // A waypoint with no position has had its warning already.
  if (isEmpty && record.name === 'wpt') return;

  const geometry = buildGeometry(segments, context);

  let properties: Properties = {};
  try {
    properties = readGpxProperties(record);
  } catch (error) {
    reader.faults.add(line, (error as Error).message, 'ignored the details at');
  }
  reader.add({ geometry, properties }, line);
}

/** A record that has no `trkseg` elements is one segment. */
function readSegments(record: XmlElement, context: GpxContext): Segment[] {
  const elements = record.name === 'trk' ? [...findElements(record.text, ['trkseg'])] : [];
  if (elements.length === 0) return [readSegment(record, record.start, context)];
  return elements.map((element) => readSegment(element, record.start + element.start, context));
}

/** Reads the points in `element`, which lies at the index `start` in the file's text. */
function readSegment(element: XmlElement, start: number, context: GpxContext): Segment {
  const { reader, lineAt, textLength } = context;
  // One impossible latitude must not cost a whole line, so that point is dropped here. A waypoint
  // keeps it, and is then refused with the advice that its axes may be swapped.
  const mayBeSwapped = element.name === 'wpt' || Boolean(reader.options.swapAxes);

  const points = [...findElements(element.text, POINT_ELEMENTS)];
  const positions: Position[] = [];
  for (const point of points) {
    const pointStart = start + point.start;
    reader.reportProgress(pointStart / textLength);

    const position = readPosition(point, mayBeSwapped);
    if (position) {
      positions.push(position);
    } else {
      const cause = `a ${point.name} has no usable lat and lon`;
      reader.faults.add(lineAt(pointStart), cause, 'skipped a point at');
    }
  }
  return { start, positions };
}

function readPosition(point: XmlElement, mayBeSwapped: boolean): Position | undefined {
  const lon = parseValue(findAttribute(point.text, 'lon'));
  const lat = parseValue(findAttribute(point.text, 'lat'));
  if (lon === undefined || lat === undefined) return undefined;

  const isUsable = isInRange(lon, lat) || (mayBeSwapped && isInRange(lat, lon));
  if (!isUsable) return undefined;

  const elevation = parseValue(findElementText(point.text, 'ele'));
  return elevation === undefined ? [lon, lat] : [lon, lat, elevation];
}

function parseValue(text: string | undefined): number | undefined {
  return text === undefined ? undefined : parseCoordinate(text)?.value;
}

function isInRange(lon: number, lat: number): boolean {
  return Math.abs(lon) <= 360 && Math.abs(lat) <= 90;
}

/** A segment of one point is left out if the record has a line, and is otherwise a point. */
function buildGeometry(segments: readonly Segment[], { reader, lineAt }: GpxContext): Geometry {
  const lineSegments = segments.filter(({ positions }) => positions.length > 1);
  const pointSegments = segments.filter(({ positions }) => positions.length === 1);

  if (lineSegments.length === 0) {
    const points = pointSegments.map(({ positions }) => positions[0]);
    if (points.length === 1) return { type: 'Point', coordinates: points[0] };
    return { type: 'MultiPoint', coordinates: points };
  }

  for (const { start } of pointSegments) {
    reader.faults.add(lineAt(start), 'it has only one point', 'skipped a track segment at');
  }
  const lines = lineSegments.map(({ positions }) => positions);
  if (lines.length === 1) return { type: 'LineString', coordinates: lines[0] };
  return { type: 'MultiLineString', coordinates: lines };
}
