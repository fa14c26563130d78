// How a style's `light` shades the flat roofs of extrusions. The numbers are MapLibre's.

import {
  type Color as SpecColor,
  latest,
  type LightSpecification,
  normalizePropertyExpression,
  type StylePropertySpecification,
} from '@maplibre/maplibre-gl-style-spec';
import type { Color, Sprite } from '../style/style.js';
import type { GlobalState } from './layer-json.js';

/** Added to each channel of a roof's colour, so that no roof is quite black. */
const AMBIENT = 0.03;
/** Where the light lacks a channel, a roof still has up to this much of it. */
const MAX_FLOOR = 0.3;
/** A pattern is lit as if it had this luminance throughout. */
const PATTERN_LUMINANCE = 0.5;
const RGBA_BYTES = 4;

type PropertyName = 'color' | 'intensity' | 'position';
type Expression = ReturnType<typeof normalizePropertyExpression>;
type Channels = [red: number, green: number, blue: number];

/** The light of a style. */
export class Light {
  private readonly expressions = new Map<PropertyName, Expression>();
  /** The latest tinted copy of each pattern. */
  private readonly tinted = new WeakMap<Sprite, { key: string; sprite: Sprite }>();

  constructor(
    private readonly json: LightSpecification | undefined,
    private readonly state: GlobalState,
  ) {}

  /** The colour of a roof. It is opaque: a translucent colour only makes it darker. */
  shadeColor({ r, g, b }: SpecColor, zoom: number): Color {
    const luminance = 0.2126 * r + 0.7152 * g + 0.0722 * b;
    const [red, green, blue] = this.shade([r + AMBIENT, g + AMBIENT, b + AMBIENT], luminance, zoom);
    return [255 * red, 255 * green, 255 * blue, 1];
  }

  /** The pattern of a roof. */
  shadePattern(pattern: Sprite, zoom: number): Sprite {
    const factors = this.shade([1, 1, 1], PATTERN_LUMINANCE, zoom);
    const key = factors.join();
    const earlier = this.tinted.get(pattern);
    if (earlier?.key === key) return earlier.sprite;

    const data = Uint8ClampedArray.from(pattern.data, (byte, index) => {
      const factor = factors[index % RGBA_BYTES] ?? 1;
      return byte * factor;
    });
    const sprite = { ...pattern, data };
    this.tinted.set(pattern, { key, sprite });
    return sprite;
  }

  private shade(channels: Channels, luminance: number, zoom: number): number[] {
    const { r, g, b } = this.read<SpecColor>('color', zoom);
    const brightness = this.brightness(luminance, zoom);
    return [r, g, b].map((light, index) => {
      const lit = channels[index] * brightness * light;
      return clamp(lit, MAX_FLOOR * (1 - light), 1);
    });
  }

  /** A roof is brighter the higher the light stands. A dark roof gains more than a pale one. */
  private brightness(luminance: number, zoom: number): number {
    const intensity = this.read<number>('intensity', zoom);
    const [distance, , polarDegrees] = this.read<number[]>('position', zoom);
    const height = clamp(distance * Math.cos((polarDegrees * Math.PI) / 180), 0, 1);

    const unlit = 1 - intensity;
    const fullyLit = Math.max(1, 1 - luminance + intensity);
    return unlit + height * (fullyLit - unlit);
  }

  private read<T>(name: PropertyName, zoom: number): T {
    let expression = this.expressions.get(name);
    if (!expression) {
      const definition = latest.light[name] as unknown as StylePropertySpecification;
      const value = this.json?.[name] ?? definition.default;
      expression = normalizePropertyExpression(value, `light.${name}`, definition, this.state);
      this.expressions.set(name, expression);
    }
    return expression.evaluate({ zoom }) as T;
  }
}

function clamp(value: number, low: number, high: number): number {
  return Math.max(low, Math.min(high, value));
}
