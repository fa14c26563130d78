// The ways of shading slopes that the MapLibre style specification names. All but the standard
// method follow GDAL's gdaldem.

import { type Color, parseColor } from '../src/style/color.js';
import type { Hillshade } from '../src/style/style.js';
import { ALPHA, RADIANS } from './constants.js';

/**
 * Writes the premultiplied colour of a slope into `color`. The slope is given as the metres that
 * the ground rises for each metre eastwards, and for each metre southwards.
 */
export type SlopeShader = (eastSlope: number, southSlope: number, color: Float64Array) => void;

type LightOptions = NonNullable<Hillshade['lights']>[number];

/** Red, green and blue from 0 to 255, each multiplied by alpha, and then alpha from 0 to 1. */
type Premultiplied = readonly number[];

interface Light {
  /** Where the light comes from, in radians clockwise from north. */
  readonly azimuth: number;
  /** These three make the unit vector that points at the light. */
  readonly east: number;
  readonly south: number;
  readonly up: number;
  readonly shadow: Premultiplied;
  readonly highlight: Premultiplied;
}

const QUARTER_TURN = Math.PI / 2;
const CHANNEL_COUNT = 4;

/** Makes the shader for a hillshade style, on a map that is turned to a bearing. */
export function createSlopeShader(hillshade: Hillshade, bearingDegrees: number): SlopeShader {
  const { method = 'standard', exaggeration = 0.5, accent = 'black', alignment } = hillshade;
  const { lights: lightOptions = [{}] } = hillshade;

  // A light that is fixed to the viewport moves over the ground as the map turns.
  const turnDegrees = alignment === 'map' ? 0 : bearingDegrees;
  const lights = lightOptions.map((options) => createLight(options, turnDegrees));
  const [firstLight] = lights;
  const accentColor = premultiply(accent);
  // The default exaggeration, 0.5, leaves heights as they are.
  const heightScale = 2 * exaggeration;

  switch (method) {
    case 'standard':
      return standardShader(firstLight, exaggeration, accentColor);
    case 'igor':
      return igorShader(firstLight, heightScale);
    case 'combined':
      return combinedShader(firstLight, heightScale);
    case 'basic':
      return diffuseShader([firstLight], heightScale);
    case 'multidirectional':
    default:
      return diffuseShader(lights, heightScale);
  }
}

function createLight(options: LightOptions, turnDegrees: number): Light {
  const { direction = 335, altitude = 45, shadow = 'black', highlight = 'white' } = options;
  const azimuth = (direction + turnDegrees) * RADIANS;
  const horizontal = Math.cos(altitude * RADIANS);
  return {
    azimuth,
    east: Math.sin(azimuth) * horizontal,
    south: -Math.cos(azimuth) * horizontal,
    up: Math.sin(altitude * RADIANS),
    shadow: premultiply(shadow),
    highlight: premultiply(highlight),
  };
}

/**
 * MapLibre's own method, with MapLibre's constants. Steeper ground is shaded more strongly, in the
 * shadow or highlight colour according to the way it faces. The accent colour goes underneath.
 */
function standardShader(light: Light, exaggeration: number, accent: Premultiplied): SlopeShader {
  const curveBase = 1.875 - 1.75 * exaggeration;
  const strength = Math.min(1, 2 * exaggeration);

  return (eastSlope, southSlope, color) => {
    const plainAngle = Math.atan(0.625 * steepestSlope(eastSlope, southSlope));
    const angle = exaggerateAngle(plainAngle, curveBase);
    const shade = Math.sin(angle) * strength;
    const facing = facingFraction(light, eastSlope, southSlope);
    color.fill(0);
    addLight(color, light, shade * (1 - facing), shade * facing);

    const accentWeight = (1 - Math.cos(angle)) * strength * (1 - color[ALPHA]);
    for (let channel = 0; channel < CHANNEL_COUNT; channel++) {
      color[channel] += accent[channel] * accentWeight;
    }
  };
}

/** Igor's method: a soft shading by steepness and direction, which ignores the light's altitude. */
function igorShader(light: Light, heightScale: number): SlopeShader {
  return (eastSlope, southSlope, color) => {
    const steepness = steepnessFraction(eastSlope, southSlope, heightScale);
    const facing = facingFraction(light, eastSlope, southSlope);
    color.fill(0);
    addLight(color, light, steepness * (1 - facing), steepness * facing);
  };
}

/** Combines steepness with the angle at which the light falls, so that flat ground stays clear. */
function combinedShader(light: Light, heightScale: number): SlopeShader {
  return (eastSlope, southSlope, color) => {
    const steepness = steepnessFraction(eastSlope, southSlope, heightScale);
    const incidence = Math.acos(illumination(light, eastSlope, southSlope, heightScale));
    const darkness = incidence / QUARTER_TURN;
    color.fill(0);
    addLight(color, light, steepness * darkness, steepness * (1 - darkness));
  };
}

/** Plain diffuse (Lambertian) lighting, averaged over the lights. Half-lit ground stays clear. */
function diffuseShader(lights: readonly Light[], heightScale: number): SlopeShader {
  const lightCount = lights.length;

  return (eastSlope, southSlope, color) => {
    color.fill(0);
    for (let i = 0; i < lightCount; i++) {
      // This runs from -1 in full shadow to 1 in full light.
      const brightness = 2 * illumination(lights[i], eastSlope, southSlope, heightScale) - 1;
      const shadowWeight = Math.max(0, -brightness) / lightCount;
      const highlightWeight = Math.max(0, brightness) / lightCount;
      addLight(color, lights[i], shadowWeight, highlightWeight);
    }
  };
}

/** The rise for each metre in the direction that goes straight uphill. */
function steepestSlope(eastSlope: number, southSlope: number): number {
  return Math.sqrt(eastSlope * eastSlope + southSlope * southSlope);
}

/** The ground's angle, from 0 where it is flat to 1 where it is vertical. */
function steepnessFraction(eastSlope: number, southSlope: number, heightScale: number): number {
  return Math.atan(steepestSlope(eastSlope, southSlope) * heightScale) / QUARTER_TURN;
}

/**
 * Bends an angle along an exponential curve that leaves flat and vertical ground as they are. A
 * base under 1 makes all between steeper, and a base over 1 makes it gentler.
 */
function exaggerateAngle(radians: number, base: number): number {
  if (base === 1) return radians;
  return (QUARTER_TURN * (base ** radians - 1)) / (base ** QUARTER_TURN - 1);
}

/** From 0 for ground that faces away from a light, to 1 for ground that faces it. */
function facingFraction(light: Light, eastSlope: number, southSlope: number): number {
  const downhillHeading = Math.atan2(-eastSlope, southSlope);
  const turnsApart = (downhillHeading - light.azimuth) / (2 * Math.PI);
  const shorterWayRound = Math.abs(turnsApart - Math.round(turnsApart));
  return 1 - 2 * shorterWayRound;
}

/** The cosine of the angle between the ground's normal and a light, or 0 if the light is behind. */
function illumination(
  light: Light,
  eastSlope: number,
  southSlope: number,
  heightScale: number,
): number {
  const dotProduct = light.up - heightScale * (eastSlope * light.east + southSlope * light.south);
  const slopeSquared = eastSlope * eastSlope + southSlope * southSlope;
  const normalLength = Math.sqrt(1 + heightScale ** 2 * slopeSquared);
  return Math.max(0, Math.min(1, dotProduct / normalLength));
}

/** Adds so much of a light's shadow colour, and so much of its highlight colour, to `color`. */
function addLight(
  color: Float64Array,
  light: Light,
  shadowWeight: number,
  highlightWeight: number,
): void {
  const { shadow, highlight } = light;
  for (let channel = 0; channel < CHANNEL_COUNT; channel++) {
    color[channel] += shadow[channel] * shadowWeight + highlight[channel] * highlightWeight;
  }
}

function premultiply(color: Color): Premultiplied {
  const [red, green, blue, alpha] = parseColor(color);
  return [red * alpha, green * alpha, blue * alpha, alpha];
}
