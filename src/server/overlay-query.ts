// The query parameters of a static map, as tileserver-gl documents them.

import codec from '@googlemaps/polyline-codec';
import type { Position } from '../../features/position.js';
import type { OverlayMarker, OverlayPath } from '../pool/jobs.js';
import { tryParseColor } from '../style/color.js';
import type { Stroke } from '../style/style.js';
import { numberIn, quoted, refuse } from './http-error.js';

const DEFAULT_STROKE = 'rgba(0,64,255,0.7)';
const MAX_WIDTH_PX = 500;
const PATH_OPTION = /^(fill|stroke|width|latlng|linecap|linejoin|border|borderwidth):([^|]*)\|/;

export function pathsIn(query: URLSearchParams): OverlayPath[] {
  return query.getAll('path').map((given) => {
    // A path's own options come before its coordinates, and before those of the query.
    const options = new URLSearchParams(
      [...query].filter(([name]) => name !== 'path' && name !== 'marker'),
    );
    let text = given;
    for (let found; (found = PATH_OPTION.exec(text)); text = text.slice(found[0].length))
      options.set(found[1], found[2]);
    const positions = text.startsWith('enc:')
      ? decoded(text.slice(4))
      : text
          .split('|')
          .filter(Boolean)
          .map((pair) => positionOf(pair, options, 'a path'));
    if (positions.length < 2) refuse(`a path needs two positions or more, not ${quoted(text)}`);

    const width = numberIn(options.get('width') ?? '1', 'width', 0, MAX_WIDTH_PX);
    const borderWidth = numberIn(
      options.get('borderwidth') ?? String(width / 10),
      'borderwidth',
      0,
      MAX_WIDTH_PX,
    );
    const line: Stroke = {
      width,
      cap: choiceOf(options, 'linecap', ['butt', 'round', 'square']),
      join: choiceOf(options, 'linejoin', ['miter', 'round', 'bevel']),
      miterLimit: 10,
    };
    const border = colorOf(options, 'border');
    return {
      positions,
      fill: colorOf(options, 'fill'),
      strokes: [
        ...(border && width * borderWidth > 0
          ? [{ ...line, color: border, width: width + 2 * borderWidth }]
          : []),
        { ...line, color: colorOf(options, 'stroke') ?? DEFAULT_STROKE },
      ],
    };
  });
}

export function markersIn(query: URLSearchParams): OverlayMarker[] {
  return query.getAll('marker').map((text) => {
    const [place, ...rest] = text.split('|');
    const icon = /^(?!https?:|data:|file:)[a-z]{2,}:/i.test(rest[0] ?? '')
      ? undefined
      : rest.shift();
    const options = new Map(
      rest.map((option) =>
        /^(scale|offset):/.test(option)
          ? (option.split(':') as [string, string])
          : refuse(`a marker has the options scale and offset, not ${quoted(option)}`),
      ),
    );
    const [x, y = 0] = (options.get('offset') ?? '0')
      .split(',')
      .map((part) => numberIn(part, "a marker's offset", -4096, 4096));
    return {
      position: positionOf(place, query, 'a marker'),
      icon: icon || undefined,
      scale: numberIn(options.get('scale') ?? '1', "a marker's scale", 0, 64),
      offset: [x, y],
    };
  });
}

function positionOf(pair: string, options: URLSearchParams, what: string): Position {
  const parts = pair.split(',');
  if (parts.length !== 2) refuse(`${what} needs a position as lng,lat, not ${quoted(pair)}`);
  const [lon, lat] = ['', '1', 'true'].includes(options.get('latlng') ?? 'false')
    ? parts.reverse()
    : parts;
  return [
    numberIn(lon, `the longitude of ${what}`, -540, 540),
    numberIn(lat, `the latitude of ${what} (see latlng)`, -90, 90),
  ];
}

function decoded(text: string): Position[] {
  // Each number ends in a character below "_", and they come in pairs.
  const isWhole = /^[?-~]*[?-^]$/.test(text) && text.replace(/[_-~]/g, '').length % 2 === 0;
  const positions = isWhole ? codec.decode(text).map(([lat, lon]) => [lon, lat]) : undefined;
  return positions?.every(([lon, lat]) => Math.abs(lon) <= 540 && Math.abs(lat) <= 90)
    ? positions
    : refuse(`${quoted(text)} is not an encoded polyline with 5 decimals`);
}

function colorOf(options: URLSearchParams, name: string): string | undefined {
  const text = options.get(name);
  return text === null
    ? undefined
    : ([text, `#${text}`].find(tryParseColor) ??
        refuse(`${name} must be a CSS colour, not ${quoted(text)}`));
}

function choiceOf<const T extends string>(
  options: URLSearchParams,
  name: string,
  choices: readonly T[],
): T {
  const text = options.get(name) ?? choices[0];
  return (
    choices.find((choice) => choice === text) ??
    refuse(`${name} must be ${choices.join(', ')}, not ${quoted(text)}`)
  );
}
