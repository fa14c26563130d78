// What each type of layer looks like, as a plain Style. Symbols are in symbols.ts.

import type { Color as SpecColor, ResolvedImage } from '@maplibre/maplibre-gl-style-spec';
import { levelOf } from '../geometry/zoom.js';
import type { Color, Fill, Gradient, Hillshade, Sprite, Stroke, Style } from '../style/style.js';
import { colorOf, type LayerProperties, type Reader, shiftOf } from './properties.js';

/** MapLibre fades every edge inwards over a pixel. The least blur asks for that. */
const LEAST_BLUR = 1e-3;
const RAMP_STEPS = 256;

export interface Painting {
  readonly layer: LayerProperties;
  readonly read: Reader;
  readonly zoom: number;
  /** The sprite that a property names. One that the style lacks is `undefined`, with a warning. */
  readonly sprite: (image: ResolvedImage | string | null | undefined) => Sprite | undefined;
}

const amount = (read: Reader, name: string): number => Math.max(0, read(name) || 0);
const color = (read: Reader, name: string): Color => colorOf(read<SpecColor>(name));
/** Patterns and dashes are laid out at a whole zoom, and grow with the map until the next. */
const growthAt = (zoom: number): number => 2 ** (zoom - levelOf(zoom));

/** The numbers in an expression, and a little below each in case it is a step. */
function stopsIn(expression: unknown, below: number): number[] {
  return [expression]
    .flat(2)
    .flatMap((part) => (typeof part === 'number' ? [part - below, part] : []));
}

export function rampOf(
  layer: LayerProperties,
  read: Reader,
  name: string,
  input: 'lineProgress' | 'heatmapDensity',
): Gradient {
  const expression = layer.json.paint?.[name];
  const steps =
    Array.isArray(expression) && expression[0] === 'step'
      ? stopsIn(expression, 1e-9).filter((value) => value > 0 && value < 1)
      : [];
  const values = [
    ...Array.from({ length: RAMP_STEPS }, (_, i) => i / (RAMP_STEPS - 1)),
    ...steps,
  ].sort((a, b) => a - b);
  return values.map((value) => [value, colorOf(read<SpecColor>(name, { [input]: value }))]);
}

function fillOf({ layer, read, zoom, sprite }: Painting, prefix: string): Fill | undefined {
  const opacity = amount(read, `${prefix}-opacity`);
  if (!layer.has(`${prefix}-pattern`)) return { color: color(read, `${prefix}-color`), opacity };
  const pattern = sprite(read(`${prefix}-pattern`, { zoom: levelOf(zoom) }));
  return pattern && { pattern, patternScale: growthAt(zoom), opacity };
}

function fill(painting: Painting): Style {
  const { layer, read } = painting;
  const [paint, antialias] = [fillOf(painting, 'fill'), read<boolean>('fill-antialias')];
  const isOutlined = antialias && layer.has('fill-outline-color');
  return {
    fill: paint && { ...paint, antialias },
    stroke: isOutlined
      ? { color: color(read, 'fill-outline-color'), opacity: paint?.opacity }
      : undefined,
    shift: shiftOf(read, 'fill'),
  };
}

function line({ layer, read, zoom, sprite }: Painting): Style | undefined {
  const whole = { zoom: levelOf(zoom) };
  const pattern = layer.has('line-pattern') ? sprite(read('line-pattern', whole)) : undefined;
  if (layer.has('line-pattern') && !pattern) return undefined;
  const width = amount(read, 'line-width');
  const laidWidth = read('line-width', whole) * growthAt(zoom);
  const dashes =
    layer.has('line-dasharray') && !pattern
      ? read<number[] | null>('line-dasharray', whole)
      : undefined;
  const cap = read<Stroke['cap']>('line-cap');
  const stroke: Stroke = {
    color: color(read, 'line-color'),
    opacity: amount(read, 'line-opacity'),
    width,
    cap: dashes?.length && cap === 'square' ? 'butt' : cap,
    join: read('line-join'),
    miterLimit: amount(read, 'line-miter-limit'),
    // In a list of odd length, the last dash runs into the first.
    dash: dashes?.length
      ? [...dashes, ...(dashes.length % 2 ? [0] : [])].map((length) =>
          Math.max(0, length * laidWidth),
        )
      : undefined,
    offset: read('line-offset'),
    blur: amount(read, 'line-blur') + LEAST_BLUR,
    gap: amount(read, 'line-gap-width'),
    gradient: layer.has('line-gradient')
      ? rampOf(layer, read, 'line-gradient', 'lineProgress')
      : undefined,
    pattern: pattern && withOverlap(pattern),
    patternScale:
      pattern &&
      (laidWidth > 0 && width > 0 ? laidWidth / width : 1) * (pattern.width / (pattern.width + 2)),
  };
  return { stroke, shift: shiftOf(read, 'line') };
}

/** Along a line, MapLibre has an image's top on the right, and fits a column of each neighbouring repeat into the length of one. */
function withOverlap({ width, height, data }: Sprite): Sprite {
  const wider = new Uint8Array(4 * (width + 2) * height);
  for (let i = 0; i < wider.length; i++)
    wider[i] =
      data[
        4 *
          ((height - 1 - Math.floor(i / 4 / (width + 2))) * width +
            ((((i >> 2) % (width + 2)) + width - 1) % width)) +
          (i & 3)
      ];
  return { width: width + 2, height, data: wider };
}

function circle({ read }: Painting): Style {
  const [radius, width] = [amount(read, 'circle-radius'), amount(read, 'circle-stroke-width')];
  const stroke =
    width > 0
      ? {
          width,
          color: color(read, 'circle-stroke-color'),
          opacity: amount(read, 'circle-stroke-opacity'),
        }
      : undefined;
  return {
    dot: {
      radius,
      color: color(read, 'circle-color'),
      opacity: amount(read, 'circle-opacity'),
      blur: amount(read, 'circle-blur') * (radius + width) + LEAST_BLUR,
      stroke,
    },
    shift: shiftOf(read, 'circle'),
  };
}

function raster({ layer, read }: Painting): Style {
  return {
    image: {
      opacity: amount(read, 'raster-opacity'),
      resampling: read(layer.has('resampling') ? 'resampling' : 'raster-resampling'),
      hueRotation: read('raster-hue-rotate'),
      saturation: read('raster-saturation'),
      contrast: read('raster-contrast'),
      brightness: [read('raster-brightness-min'), read('raster-brightness-max')],
    },
  };
}

function hillshade({ read }: Painting): Style {
  const [directions, altitudes] = ['direction', 'altitude'].map(
    (name) => read<{ values: number[] }>(`hillshade-illumination-${name}`).values,
  );
  const [shadows, highlights] = ['shadow', 'highlight'].map((name) =>
    read<{ values: SpecColor[] }>(`hillshade-${name}-color`).values.map(colorOf),
  );
  const at = <T>(list: T[], i: number): T => list[Math.min(i, list.length - 1)];
  const lights = Array.from(
    { length: Math.max(directions.length, altitudes.length, shadows.length, highlights.length) },
    (_, i) => ({
      direction: at(directions, i),
      altitude: at(altitudes, i),
      shadow: at(shadows, i),
      highlight: at(highlights, i),
    }),
  );
  const method = read<Hillshade['method']>('hillshade-method');
  return {
    hillshade: {
      method,
      lights,
      exaggeration: amount(read, 'hillshade-exaggeration'),
      accent: color(read, 'hillshade-accent-color'),
      alignment: read('hillshade-illumination-anchor'),
    },
  };
}

function relief({ layer, read }: Painting): Style | undefined {
  const ramp = layer.json.paint?.['color-relief-color'];
  if (ramp === undefined) return undefined;
  const heights = [0, ...stopsIn(ramp, 1e-3)].sort((a, b) => a - b);
  return {
    relief: {
      colors: heights.map((elevation) => [
        elevation,
        colorOf(read<SpecColor>('color-relief-color', { elevation })),
      ]),
      opacity: amount(read, 'color-relief-opacity'),
    },
  };
}

export const PAINTS: Readonly<Record<string, (painting: Painting) => Style | undefined>> = {
  background: (painting) => ({ fill: fillOf(painting, 'background') }),
  fill,
  'fill-extrusion': (painting) => ({
    fill: fillOf(painting, 'fill-extrusion'),
    shift: shiftOf(painting.read, 'fill-extrusion'),
  }),
  line,
  circle,
  heatmap: ({ read }) => ({
    dot: {
      radius: amount(read, 'heatmap-radius'),
      weight: read('heatmap-weight') * read('heatmap-intensity'),
    },
  }),
  raster,
  hillshade,
  'color-relief': relief,
};
