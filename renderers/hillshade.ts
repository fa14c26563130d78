// The ways of shading slopes that the MapLibre style specification names. All but the first follow GDAL's gdaldem.

import { type ElevationFeature, reliefBoost } from '../features/elevation-feature.js';
import { RADIANS } from '../features/sphere.js';
import { parseColor } from '../src/style/color.js';
import type { Color, Hillshade } from '../src/style/style.js';

const EQUATOR_METRES = 40_075_016.7;
const QUARTER_TURN = Math.PI / 2;

/** Writes the premultiplied colour of ground that rises by so much for each metre eastwards and southwards. */
type Shader = (east: number, south: number, color: Float64Array) => void;

/** What turns a difference in height between cells into a slope, at a fraction of the way from north to south. */
export function slopeScale(ground: ElevationFeature<object>): (down: number) => number {
  const [west, south, east, north] = ground.bounds();
  const cell = (east - west) / (ground.columns - 2);
  if (ground.space === 'plane') return () => 1 / cell;
  const boost = reliefBoost(Math.log2(360 / (east - west)));
  return (down) =>
    boost / ((cell / 360) * EQUATOR_METRES * Math.cos((north + down * (south - north)) * RADIANS));
}

export function hillshader(
  {
    method = 'standard',
    exaggeration = 0.5,
    lights = [{}],
    accent = 'black',
    alignment,
  }: Hillshade,
  bearing: number,
): Shader {
  const suns = lights.map(
    ({ direction = 335, altitude = 45, shadow = 'black', highlight = 'white' }) => {
      const azimuth = (direction + (alignment === 'map' ? 0 : bearing)) * RADIANS;
      const level = Math.cos(altitude * RADIANS);
      return {
        azimuth,
        east: Math.sin(azimuth) * level,
        south: -Math.cos(azimuth) * level,
        up: Math.sin(altitude * RADIANS),
        shadow: premultiplied(shadow),
        highlight: premultiplied(highlight),
      };
    },
  );
  const [sun] = suns;
  const steepness = 2 * exaggeration;
  const accentColor = premultiplied(accent);

  /** The cosine of the angle between the ground's normal and a light. */
  const lit = (east: number, south: number, light: typeof sun): number =>
    Math.max(
      0,
      Math.min(
        1,
        (light.up - steepness * (east * light.east + south * light.south)) /
          Math.sqrt(1 + steepness ** 2 * (east * east + south * south)),
      ),
    );
  /** From 0 for ground that faces away from the light, to 1 for ground that faces it. */
  const facing = (east: number, south: number): number => {
    const turns = (Math.atan2(-east, south) - sun.azimuth) / (2 * Math.PI);
    return 1 - 2 * Math.abs(turns - Math.round(turns));
  };
  const add = (color: Float64Array, light: typeof sun, shadow: number, highlight: number): void => {
    for (let i = 0; i < 4; i++)
      color[i] += light.shadow[i] * shadow + light.highlight[i] * highlight;
  };

  return (east, south, color) => {
    color.fill(0);
    const gradient = Math.sqrt(east * east + south * south);
    if (method === 'standard') {
      const base = 1.875 - 1.75 * exaggeration;
      const plain = Math.atan(0.625 * gradient);
      const slope =
        base === 1 ? plain : (QUARTER_TURN * (base ** plain - 1)) / (base ** QUARTER_TURN - 1);
      const strength = Math.min(1, steepness);
      const towards = facing(east, south);
      add(
        color,
        sun,
        Math.sin(slope) * strength * (1 - towards),
        Math.sin(slope) * strength * towards,
      );
      for (let i = 0, accented = (1 - Math.cos(slope)) * strength * (1 - color[3]); i < 4; i++)
        color[i] += accentColor[i] * accented;
    } else if (method === 'igor') {
      const slope = Math.atan(gradient * steepness) / QUARTER_TURN;
      const towards = facing(east, south);
      add(color, sun, slope * (1 - towards), slope * towards);
    } else if (method === 'combined') {
      const slope = Math.atan(gradient * steepness) / QUARTER_TURN;
      const away = Math.acos(lit(east, south, sun)) / QUARTER_TURN;
      add(color, sun, slope * away, slope * (1 - away));
    } else {
      const used = method === 'basic' ? 1 : suns.length;
      for (let i = 0; i < used; i++) {
        const light = 2 * lit(east, south, suns[i]) - 1;
        add(color, suns[i], Math.max(0, -light) / used, Math.max(0, light) / used);
      }
    }
  };
}

function premultiplied(color: Color): number[] {
  const [red, green, blue, alpha] = parseColor(color);
  return [red * alpha, green * alpha, blue * alpha, alpha];
}
