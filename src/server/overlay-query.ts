// Parses the `path` and `marker` parameters of a static map, as tileserver-gl documents them.

import codec from '@googlemaps/polyline-codec';
import type { Position } from '../../features/position.js';
import type { OverlayMarker, OverlayPath } from '../pool/jobs.js';
import { tryParseColor } from '../style/color.js';
import type { Stroke } from '../style/style.js';
import { badRequest, quote } from './http-error.js';
import { MAX_LONGITUDE, parseLatitude, parseLongitude, parseNumber } from './url-values.js';

const DEFAULT_STROKE_COLOR = 'rgba(0,64,255,0.7)';
const MAX_WIDTH_PX = 500;
/** The same as a canvas's default. */
const MITER_LIMIT = 10;
const MAX_MARKER_OFFSET_PX = 4096;
const MAX_MARKER_SCALE = 64;

/** An option at the start of a path, such as "stroke:red|". */
const PATH_OPTION = /^(fill|stroke|width|latlng|linecap|linejoin|border|borderwidth):([^|]*)\|/;
const POLYLINE_PREFIX = 'enc:';
/** A word and a colon, as in "scale:2". The scheme of a URL or a drive letter is not one. */
const MARKER_OPTION = /^(?!https?:|data:|file:)[a-z]{2,}:/i;

export function parsePaths(query: URLSearchParams): OverlayPath[] {
  return query.getAll('path').map((text) => parsePath(text, query));
}

export function parseMarkers(query: URLSearchParams): OverlayMarker[] {
  return query.getAll('marker').map((text) => parseMarker(text, query));
}

/** Parses a path such as "stroke:red|width:2|0,0|10,5". */
function parsePath(text: string, query: URLSearchParams): OverlayPath {
  const { options, coordinates } = splitPathOptions(text, query);
  const positions = parsePathPositions(coordinates, options);
  if (positions.length < 2) {
    throw badRequest(`a path needs two positions or more, not ${quote(coordinates)}`);
  }
  return { positions, ...parsePathStyle(options) };
}

/** A path's own options come before its coordinates, and override those of the query. */
function splitPathOptions(
  text: string,
  query: URLSearchParams,
): { options: URLSearchParams; coordinates: string } {
  const sharedOptions = [...query].filter(([name]) => name !== 'path' && name !== 'marker');
  const options = new URLSearchParams(sharedOptions);

  let rest = text;
  for (let match = PATH_OPTION.exec(rest); match; match = PATH_OPTION.exec(rest)) {
    const [option, name, value] = match;
    options.set(name, value);
    rest = rest.slice(option.length);
  }
  return { options, coordinates: rest };
}

function parsePathPositions(coordinates: string, options: URLSearchParams): Position[] {
  if (coordinates.startsWith(POLYLINE_PREFIX)) {
    return decodePolyline(coordinates.slice(POLYLINE_PREFIX.length));
  }
  const pairs = coordinates.split('|').filter((pair) => pair !== '');
  return pairs.map((pair) => parsePosition(pair, options, 'a path'));
}

function parsePathStyle(options: URLSearchParams): Omit<OverlayPath, 'positions'> {
  const width = parseWidth(options, 'width', 1);
  const borderWidth = parseWidth(options, 'borderwidth', width / 10);
  const cap = parseChoice(options, 'linecap', ['butt', 'round', 'square']);
  const join = parseChoice(options, 'linejoin', ['miter', 'round', 'bevel']);
  const borderColor = parseColor(options, 'border');
  const fill = parseColor(options, 'fill');
  const color = parseColor(options, 'stroke') ?? DEFAULT_STROKE_COLOR;

  const line: Stroke = { width, cap, join, miterLimit: MITER_LIMIT, color };
  const hasBorder = borderColor !== undefined && width > 0 && borderWidth > 0;
  if (!hasBorder) return { fill, strokes: [line] };

  // A border is a wider line underneath.
  const border: Stroke = { ...line, color: borderColor, width: width + 2 * borderWidth };
  return { fill, strokes: [border, line] };
}

/** Parses a marker such as "2.35,48.86|pin.png|scale:0.5|offset:2,-4". */
function parseMarker(text: string, query: URLSearchParams): OverlayMarker {
  const [pair, ...parts] = text.split('|');
  const hasIcon = parts.length > 0 && !MARKER_OPTION.test(parts[0]);
  const icon = hasIcon ? parts[0] : '';
  const options = parseMarkerOptions(hasIcon ? parts.slice(1) : parts);

  const offset = parseMarkerOffset(options.get('offset') ?? '0');
  const position = parsePosition(pair, query, 'a marker');
  const scale = parseNumber(options.get('scale') ?? '1', "a marker's scale", 0, MAX_MARKER_SCALE);
  return { position, icon: icon || undefined, scale, offset };
}

function parseMarkerOptions(parts: readonly string[]): Map<string, string> {
  const options = new Map<string, string>();
  for (const part of parts) {
    if (!/^(scale|offset):/.test(part)) {
      throw badRequest(`a marker has the options scale and offset, not ${quote(part)}`);
    }
    const [name, value] = part.split(':');
    options.set(name, value);
  }
  return options;
}

/** Parses "x" or "x,y". */
function parseMarkerOffset(text: string): OverlayMarker['offset'] {
  const limit = MAX_MARKER_OFFSET_PX;
  const values = text
    .split(',')
    .map((part) => parseNumber(part, "a marker's offset", -limit, limit));
  const [x, y = 0] = values;
  return [x, y];
}

/** Parses "lon,lat", or "lat,lon" with the `latlng` option. `owner` is for error messages. */
function parsePosition(pair: string, options: URLSearchParams, owner: string): Position {
  const parts = pair.split(',');
  if (parts.length !== 2) {
    throw badRequest(`${owner} needs a position as lng,lat, not ${quote(pair)}`);
  }

  const isLatitudeFirst = ['', '1', 'true'].includes(options.get('latlng') ?? 'false');
  const [lon, lat] = isLatitudeFirst ? parts.toReversed() : parts;
  return [
    parseLongitude(lon, `the longitude of ${owner}`),
    parseLatitude(lat, `the latitude of ${owner} (see latlng)`),
  ];
}

/** Decodes Google's Encoded Polyline format. */
function decodePolyline(text: string): Position[] {
  if (isCompletePolyline(text)) {
    const positions: Position[] = codec.decode(text).map(([lat, lon]) => [lon, lat]);
    // A polyline with 6 decimals decodes to numbers that are ten times too large.
    if (positions.every(isInRange)) return positions;
  }
  throw badRequest(`${quote(text)} is not an encoded polyline with 5 decimals`);
}

/**
 * The decoder takes any text, so it is checked first. A number is any run of characters from "_" to
 * "~", and then one from "?" to "^". Numbers come in pairs.
 */
function isCompletePolyline(text: string): boolean {
  if (!/^[?-~]*[?-^]$/.test(text)) return false;
  const numberCount = text.replace(/[_-~]/g, '').length;
  return numberCount % 2 === 0;
}

function isInRange([lon, lat]: Position): boolean {
  return Math.abs(lon) <= MAX_LONGITUDE && Math.abs(lat) <= 90;
}

function parseWidth(options: URLSearchParams, name: string, defaultPx: number): number {
  const text = options.get(name);
  return text === null ? defaultPx : parseNumber(text, name, 0, MAX_WIDTH_PX);
}

function parseColor(options: URLSearchParams, name: string): string | undefined {
  const text = options.get(name);
  if (text === null) return undefined;

  // A "#" has to be escaped in a URL, so it may be left out.
  const color = [text, `#${text}`].find(tryParseColor);
  if (!color) throw badRequest(`${name} must be a CSS colour, not ${quote(text)}`);
  return color;
}

/** The first choice is the default. */
function parseChoice<const T extends string>(
  options: URLSearchParams,
  name: string,
  choices: readonly T[],
): T {
  const text = options.get(name) ?? choices[0];
  const choice = choices.find((each) => each === text);
  if (!choice) throw badRequest(`${name} must be ${choices.join(', ')}, not ${quote(text)}`);
  return choice;
}
