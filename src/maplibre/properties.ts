import {
  type Color as SpecColor,
  type Feature as SpecFeature,
  featureFilter,
  type FilterSpecification,
  latest,
  normalizePropertyExpression,
  type StylePropertySpecification,
} from '@maplibre/maplibre-gl-style-spec';
import type { Feature } from '../../features/feature.js';
import type { Geometry } from '../../features/geometry.js';
import { levelOf } from '../geometry/zoom.js';
import type { Color, Shift } from '../style/style.js';

/** A layer of a style, as JSON. */
export interface LayerJSON {
  readonly id: string;
  readonly type: string;
  readonly source?: string;
  readonly 'source-layer'?: string;
  readonly minzoom?: number;
  readonly maxzoom?: number;
  readonly filter?: unknown;
  readonly paint?: Readonly<Record<string, unknown>>;
  readonly layout?: Readonly<Record<string, unknown>>;
}

/** The value of a property, by its name. */
export type Reader = <T = number>(name: string, globals?: object) => T;

type Expression = ReturnType<typeof normalizePropertyExpression>;
const SPEC = latest as unknown as Record<
  string,
  Record<string, StylePropertySpecification> | undefined
>;
const NO_STATE = Object.freeze({});
/** The steps of a tile in which the specification's geometric expressions work. */
const SPEC_EXTENT = 8192;
/** The zoom whose text size spaces labels along lines. */
export const SPACING_ZOOM = 18;

/** One layer's filter and properties, parsed once. */
export class LayerProperties {
  /** The properties that depend on the feature. */
  readonly varying: readonly string[];
  /** Whether two features of one type with the same properties are sure to look the same. */
  readonly goesByProperties: boolean;
  private readonly expressions = new Map<string, { expression: Expression; isLayout: boolean }>();
  private readonly filter: ReturnType<typeof featureFilter>;
  private readonly tokened: ReadonlySet<string>;
  private readonly needsGeometry: boolean;

  constructor(
    readonly json: LayerJSON,
    private readonly state: Record<string, unknown>,
    private readonly imageNames: string[],
  ) {
    const given = { ...json.layout, ...json.paint };
    this.filter = featureFilter(json.filter as FilterSpecification, `${json.id}.filter`, state);
    this.tokened = new Set(
      Object.entries(json.layout ?? {})
        .filter(([, value]) => !Array.isArray(value) && JSON.stringify(value)?.includes('{', 1))
        .map(([name]) => name),
    );
    const text = JSON.stringify([given, json.filter]);
    this.needsGeometry = /\["(within|distance)"/.test(text);
    this.goesByProperties = !this.needsGeometry && !/\["id"\]|"\$id"/.test(text);
    this.varying = Object.keys(given).filter(
      (name) =>
        name !== 'visibility' &&
        [`layout_${json.type}`, `paint_${json.type}`].some((group) =>
          Object.hasOwn(SPEC[group] ?? {}, name),
        ) &&
        this.varies(name),
    );
  }

  has(name: string): boolean {
    return (this.json.paint?.[name] ?? this.json.layout?.[name]) !== undefined;
  }

  /** Whether a property is a plain string, in which "{name}" stands for a feature's property. */
  hasTokens(name: string): boolean {
    return this.tokened.has(name);
  }

  passes(feature: Feature<object>, zoom: number): boolean {
    return (
      this.json.filter === undefined ||
      this.filter.filter(
        { zoom: levelOf(zoom) },
        this.specFeature(feature),
        tileOf(feature)?.grid as never,
      )
    );
  }

  /** Layout properties are read at a whole zoom, as a tile is laid out once for each. */
  readerFor(feature: Feature<object> | undefined, zoom: number): Reader {
    const specFeature = feature && this.specFeature(feature);
    const grid = feature && tileOf(feature)?.grid;
    return <T>(name: string, globals?: object): T => {
      const { expression, isLayout } = this.expressionOf(name);
      const own = { zoom: isLayout ? levelOf(zoom) : zoom };
      return expression.evaluate(
        globals ? Object.assign(own, globals) : own,
        specFeature,
        NO_STATE,
        grid as never,
        this.imageNames,
      ) as T;
    };
  }

  /** All that some properties give for a feature, at whichever zooms a style is made from them. Features with the same look the same. */
  valuesOf(names: readonly string[], read: Reader, zoom: number): unknown[] {
    const values: unknown[] = [];
    for (const name of names) {
      values.push(read(name));
      if (this.expressionOf(name).expression.kind !== 'composite') continue;
      values.push(read(name, { zoom: levelOf(zoom) }));
      if (name.endsWith('-size'))
        values.push(this.sizeAt(name, read, zoom), read(name, { zoom: SPACING_ZOOM }));
    }
    return values;
  }

  /** A size at a fractional zoom: mixed between the stops on either side of its whole zoom. */
  sizeAt(name: string, read: Reader, zoom: number): number {
    const { expression } = this.expressionOf(name);
    if (!('zoomStops' in expression) || !expression.zoomStops?.length) return read(name);
    const [stops, level] = [expression.zoomStops, levelOf(zoom)];
    const [low, high] = [
      stops.findLast((stop) => stop <= level) ?? stops[0],
      stops.find((stop) => stop >= level + 1) ?? stops[stops.length - 1],
    ];
    if (!expression.interpolationType) return read(name);
    const share = Math.max(0, Math.min(1, expression.interpolationFactor(zoom, low, high) || 0));
    const [from, to] = [low, high].map((stop) =>
      read(name, { zoom: Number.isFinite(stop) ? stop : level }),
    );
    return from + share * (to - from);
  }

  /** Whether a property depends on the feature. */
  varies(name: string): boolean {
    return (
      ['source', 'composite'].includes(this.expressionOf(name).expression.kind) ||
      this.hasTokens(name)
    );
  }

  private expressionOf(name: string): { expression: Expression; isLayout: boolean } {
    let parsed = this.expressions.get(name);
    if (parsed) return parsed;
    const { type, id, paint, layout } = this.json;
    const layoutSpec = SPEC[`layout_${type}`]?.[name];
    const spec = layoutSpec ?? SPEC[`paint_${type}`]![name];
    const value = (layoutSpec ? layout : paint)?.[name] ?? spec.default;
    parsed = {
      expression: normalizePropertyExpression(value, `${id}.${name}`, spec, this.state),
      isLayout: layoutSpec !== undefined,
    };
    this.expressions.set(name, parsed);
    return parsed;
  }

  private specFeature(feature: Feature<object>): SpecFeature {
    const { id, properties } = feature;
    const tile = tileOf(feature);
    if (!this.needsGeometry || !tile) return { type: tile?.type ?? 0, id, properties };
    const { coordinates, offsets, topology } = (feature as unknown as { geometry: Geometry })
      .geometry;
    const scale = SPEC_EXTENT / tile.grid.extent;
    const parts = offsets.slice(1).map((end, part) =>
      Array.from({ length: (end - offsets[part]) / 2 }, (_, i) => ({
        x: coordinates[offsets[part] + 2 * i] * scale,
        y: coordinates[offsets[part] + 2 * i + 1] * scale,
      })),
    );
    return {
      type: tile.type,
      id,
      properties,
      geometry: topology === 'points' && tile.type === 1 ? parts[0].map((point) => [point]) : parts,
    };
  }
}

export function tileOf(feature: Feature<object>): Geometry['tile'] {
  return (feature as { geometry?: Geometry }).geometry?.tile;
}

export function colorOf({ r, g, b, a }: SpecColor): Color {
  const channel = (value: number): number =>
    a > 0 ? Math.max(0, Math.min(255, (255 * value) / a)) : 0;
  return [channel(r), channel(g), channel(b), Math.max(0, Math.min(1, a))];
}

/** The shift that `${prefix}-translate` and its anchor ask for. */
export function shiftOf(read: Reader, prefix: string): Shift | undefined {
  const [x, y] = read<number[]>(`${prefix}-translate`);
  return x || y ? { x, y, alignment: read(`${prefix}-translate-anchor`) } : undefined;
}

/** Adds the names of the properties that a layer may read from features. It is false if they cannot be known. */
export function addKeysOf({ filter, paint, layout }: LayerJSON, keys: Set<string>): boolean {
  const visit = (value: unknown): boolean => {
    if (typeof value === 'string')
      for (const [, token] of value.matchAll(/\{([^{}]+)\}/g)) keys.add(token);
    if (typeof value !== 'object' || value === null) return true;
    const [operator, operand] = Array.isArray(value)
      ? (value as unknown[])
      : [undefined, (value as { property?: unknown }).property];
    if (typeof operand === 'string') keys.add(operand);
    return (
      operator !== 'properties' &&
      !((operator === 'get' || operator === 'has') && typeof operand !== 'string') &&
      Object.values(value).every(visit)
    );
  };
  return visit([0, 0, filter, paint, layout]);
}
