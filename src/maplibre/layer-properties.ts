import {
  type Feature as SpecFeature,
  latest,
  type StylePropertySpecification,
} from '@maplibre/maplibre-gl-style-spec';
import type { Feature } from '../../features/feature.js';
import type { FeatureState } from '../engine/feature-state.js';
import type { Warn } from '../errors/warn.js';
import { wholeZoom } from '../geometry/zoom.js';
import type { ParsedValue, ValueParser } from './expressions.js';
import type { LayerJSON } from './layer-json.js';
import { READS_GEOMETRY, READS_ID } from './property-keys.js';
import { tileOriginOf, toSpecFeature, toSpecFeatureWithGeometry } from './spec-feature.js';

/** The inputs of an expression that do not come from the feature. */
export interface ExpressionInputs {
  readonly zoom?: number;
  readonly lineProgress?: number;
  readonly heatmapDensity?: number;
  readonly elevation?: number;
}

/**
 * Evaluates a paint or layout property, such as `line-width`, for one feature at one zoom. `inputs`
 * can override that zoom. The caller states the type that the specification gives the property.
 */
export type PropertyReader = <T = number>(name: string, inputs?: ExpressionInputs) => T;

interface ParsedProperty extends ParsedValue {
  readonly isLayout: boolean;
}

/** What a layer reads from a feature, other than by looking up its properties in expressions. */
interface FeatureInputs {
  readonly readsGeometry: boolean;
  readonly readsId: boolean;
  readonly namesWithTokens: ReadonlySet<string>;
}

type PropertyGroup = Record<string, StylePropertySpecification>;

/** The specification's definitions of properties, in groups such as `paint_line`. */
const PROPERTY_GROUPS = latest as unknown as Record<string, PropertyGroup | undefined>;

/** Labels along lines are spaced by the size that their text has at this zoom. */
export const LABEL_SPACING_ZOOM = 18;

/** Evaluates the properties of one layer of a style. Each is parsed only once. */
export class LayerProperties {
  private readonly parsed = new Map<string, ParsedProperty>();
  private readonly layoutDefinitions: PropertyGroup;
  private readonly paintDefinitions: PropertyGroup;
  private foundInputs: FeatureInputs | undefined;
  private foundDataDrivenNames: readonly string[] | undefined;

  constructor(
    readonly json: LayerJSON,
    private readonly parser: ValueParser,
    /** The names of the style's sprites, which the `image` expression checks. */
    private readonly imageNames: string[],
  ) {
    this.layoutDefinitions = PROPERTY_GROUPS[`layout_${json.type}`] ?? {};
    this.paintDefinitions = PROPERTY_GROUPS[`paint_${json.type}`] ?? {};
  }

  /** Whether features are sure to look the same if their properties and geometry type are. */
  get ignoresIdAndGeometry(): boolean {
    return !this.inputs.readsGeometry && !this.inputs.readsId;
  }

  /**
   * The names of the layer's paint and layout properties that depend on the feature. Finding them
   * parses every property, so it waits until the layer has something to draw.
   */
  get dataDrivenNames(): readonly string[] {
    const { layout, paint } = this.json;
    this.foundDataDrivenNames ??= [
      ...Object.keys(layout ?? {}),
      ...Object.keys(paint ?? {}),
    ].filter((name) => name !== 'visibility' && this.isKnown(name) && this.isDataDriven(name));
    return this.foundDataDrivenNames;
  }

  /** Whether the style gives a property a value, as opposed to leaving it at its default. */
  has(name: string): boolean {
    return this.jsonOf(name) !== undefined;
  }

  /** A property's value as the style has it, if it does. */
  jsonOf(name: string): unknown {
    return this.json.paint?.[name] ?? this.json.layout?.[name];
  }

  /** A property's default, as the specification has it. */
  defaultOf(name: string): unknown {
    return this.definitionOf(name).default;
  }

  /** Whether a property may give a string in which `{name}` stands for a feature's property. */
  hasTokens(name: string): boolean {
    return Object.hasOwn(this.layoutDefinitions, name) && this.inputs.namesWithTokens.has(name);
  }

  /** Whether a property depends on the feature. */
  isDataDriven(name: string): boolean {
    const { kind } = this.parse(name).expression;
    return kind === 'source' || kind === 'composite' || this.hasTokens(name);
  }

  /** Whether a property changes with the zoom. */
  dependsOnZoom(name: string): boolean {
    const { kind } = this.parse(name).expression;
    return kind === 'camera' || kind === 'composite';
  }

  /**
   * Makes a reader for a feature. Without a feature, it serves for what holds for the layer. `warn`
   * is told of each expression that fails.
   */
  createReader(
    feature: Feature<object> | undefined,
    zoom: number,
    warn: Warn = () => {},
    featureState?: FeatureState,
  ): PropertyReader {
    const subject = {
      feature: feature && this.adapt(feature),
      featureState,
      tile: feature && tileOriginOf(feature)?.grid,
      imageNames: this.imageNames,
      warn,
    };
    // Layout properties are read at a whole zoom, because a tile is laid out once for each level.
    const layoutGlobals = { zoom: wholeZoom(zoom) };
    const paintGlobals = { zoom };

    return <T>(name: string, inputs?: ExpressionInputs): T => {
      const { evaluate, isLayout } = this.parse(name);
      const globals = isLayout ? layoutGlobals : paintGlobals;
      return evaluate(inputs ? { zoom: globals.zoom, ...inputs } : globals, subject) as T;
    };
  }

  /**
   * Lists every value that the named properties can put into a feature's style. Features whose
   * lists are equal look the same, so the list serves as a key for sharing styles.
   */
  styleKey(names: readonly string[], read: PropertyReader, zoom: number): unknown[] {
    const key: unknown[] = [];
    for (const name of names) {
      key.push(read(name));
      if (this.parse(name).expression.kind !== 'composite') continue;

      // The property depends on the zoom too, and a style may read it at these other zooms.
      key.push(read(name, { zoom: wholeZoom(zoom) }));
      if (name.endsWith('-size')) {
        key.push(this.interpolateSize(name, read, zoom));
        key.push(read(name, { zoom: wholeZoom(zoom) + 1 }));
        key.push(read(name, { zoom: LABEL_SPACING_ZOOM }));
      }
    }
    return key;
  }

  /**
   * Evaluates `text-size` or `icon-size` at a fractional zoom. Unlike other layout properties, a
   * size changes smoothly: it is interpolated between the two stops that enclose the zoom level.
   */
  interpolateSize(name: string, read: PropertyReader, zoom: number): number {
    const { expression } = this.parse(name);
    if (expression.kind === 'camera') {
      // It never outgrows its room, which is kept for the size at the next level.
      return Math.min(read(name, { zoom }), read(name, { zoom: wholeZoom(zoom) + 1 }));
    }
    if (!('zoomStops' in expression)) return read(name);
    const { zoomStops, interpolationType } = expression;
    if (!zoomStops?.length || !interpolationType) return read(name);

    const level = wholeZoom(zoom);
    const lowStop = zoomStops.findLast((stop) => stop <= level) ?? zoomStops[0];
    const highStop = zoomStops.find((stop) => stop >= level + 1) ?? zoomStops[zoomStops.length - 1];
    const factor = expression.interpolationFactor(zoom, lowStop, highStop) || 0;
    const share = Math.max(0, Math.min(1, factor));

    const lowSize = read(name, { zoom: Number.isFinite(lowStop) ? lowStop : level });
    const highSize = read(name, { zoom: Number.isFinite(highStop) ? highStop : level });
    return lowSize + share * (highSize - lowSize);
  }

  private get inputs(): FeatureInputs {
    this.foundInputs ??= findFeatureInputs(this.json);
    return this.foundInputs;
  }

  /** Parses a property, or its default, when it is first needed. */
  private parse(name: string): ParsedProperty {
    const cached = this.parsed.get(name);
    if (cached) return cached;

    const { id, paint, layout } = this.json;
    const isLayout = Object.hasOwn(this.layoutDefinitions, name);
    const definition = this.definitionOf(name);
    const values = isLayout ? layout : paint;
    const value = values?.[name] ?? definition.default;

    const { expression, evaluate } = this.parser.parse(value, `layer "${id}": ${name}`, definition);
    const property = { expression, evaluate, isLayout };
    this.parsed.set(name, property);
    return property;
  }

  private definitionOf(name: string): StylePropertySpecification {
    return this.layoutDefinitions[name] ?? this.paintDefinitions[name];
  }

  private isKnown(name: string): boolean {
    return (
      Object.hasOwn(this.layoutDefinitions, name) || Object.hasOwn(this.paintDefinitions, name)
    );
  }

  private adapt(feature: Feature<object>): SpecFeature {
    return this.inputs.readsGeometry ? toSpecFeatureWithGeometry(feature) : toSpecFeature(feature);
  }
}

function findFeatureInputs(json: LayerJSON): FeatureInputs {
  const jsonText = JSON.stringify([json.layout, json.paint]);
  return {
    readsGeometry: READS_GEOMETRY.test(jsonText),
    readsId: READS_ID.test(jsonText),
    namesWithTokens: findNamesWithTokens(json),
  };
}

/** Tokens count in plain strings and in legacy functions, but not in expressions. */
function findNamesWithTokens({ layout }: LayerJSON): Set<string> {
  const names = new Set<string>();
  for (const [name, value] of Object.entries(layout ?? {})) {
    const isExpression = Array.isArray(value);
    // The search starts after the brace with which a legacy function opens.
    if (!isExpression && JSON.stringify(value)?.includes('{', 1)) names.add(name);
  }
  return names;
}
