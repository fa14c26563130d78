// Parses and evaluates a style's expressions with the specification's own library. When one fails
// on some feature, MapLibre uses the property's default and prints a line on the console. Here the
// default is used too, but the failure goes to the caller as a notice.

import {
  createExpression,
  createFunction,
  type Feature as SpecFeature,
  type GlobalProperties,
  isExpression,
  isFunction,
  normalizePropertyExpression,
  type StylePropertySpecification,
} from '@maplibre/maplibre-gl-style-spec';
import type { TileGrid } from '../../features/tile-grid.js';
import { type FeatureState, NO_STATE } from '../engine/feature-state.js';
import { asNotice } from '../errors/notice.js';
import type { Warn } from '../errors/warn.js';
import type { GlobalState } from './layer-json.js';

/** What an expression is evaluated on, besides the globals such as the zoom. */
export interface Subject {
  readonly feature?: SpecFeature;
  readonly featureState?: FeatureState;
  /** The tile that the feature's geometry is in. */
  readonly tile?: TileGrid;
  /** The names of the style's sprites, which the `image` expression checks. */
  readonly imageNames?: string[];
  readonly warn: Warn;
}

export type Evaluator = (globals: GlobalProperties, subject: Subject) => unknown;

/** Where an expression stands in a style, and what it may read. */
export interface ExpressionPlace {
  /** How messages refer to it, such as `layer "roads": line-width`. */
  readonly name: string;
  /** The specification's definition of the property. Without one, any type of value will do. */
  readonly definition?: StylePropertySpecification;
  readonly state?: GlobalState;
}

/** A paint or layout property's value. */
export interface ParsedValue {
  /**
   * Its `kind` says what it depends on: nothing (`constant`), the zoom (`camera`), the feature
   * (`source`), or both (`composite`).
   */
  readonly expression: ReturnType<typeof normalizePropertyExpression>;
  readonly evaluate: Evaluator;
}

/** What the library's parsed expressions have in common. */
interface ThrowingExpression {
  evaluateWithoutErrorHandling(
    globals: GlobalProperties,
    feature: SpecFeature | undefined,
    featureState: object,
    tile: never,
    imageNames: string[] | undefined,
  ): unknown;
}

/**
 * Parses the values of one style's properties. Most are defaults, or are the same in several
 * layers, and those are parsed only once.
 */
export class ValueParser {
  /** By the property, and then by the value's JSON. Their evaluators may throw. */
  private readonly parsed = new Map<StylePropertySpecification, Map<string, ParsedValue>>();

  constructor(private readonly state: GlobalState) {}

  /** Parses a constant, an expression or a legacy function. Messages refer to it as `name`. */
  parse(value: unknown, name: string, definition: StylePropertySpecification): ParsedValue {
    const byJSON = this.parsed.get(definition) ?? new Map<string, ParsedValue>();
    this.parsed.set(definition, byJSON);

    const place = { name, definition, state: this.state };
    const json = JSON.stringify(value);
    const shared = byJSON.get(json) ?? parseValue(value, place);
    byJSON.set(json, shared);

    const { expression, evaluate } = shared;
    const mayFail = typeof value === 'object';
    return mayFail ? { expression, evaluate: catchFailures(evaluate, place) } : shared;
  }
}

function parseValue(value: unknown, place: Required<ExpressionPlace>): ParsedValue {
  const { name, definition, state } = place;
  if (isFunction(value)) {
    const legacyFunction = createFunction(value, definition);
    return {
      expression: legacyFunction as ParsedValue['expression'],
      evaluate: (globals, { feature }): unknown => legacyFunction.evaluate(globals, feature),
    };
  }

  const expression = normalizePropertyExpression(value, name, definition, state);
  if (isExpression(value)) {
    // The library's types leave this method out, though its classes have it.
    const throwing = expression as unknown as ThrowingExpression;
    return { expression, evaluate: toEvaluator(throwing, place) };
  }

  const constant: unknown = expression.evaluate({ zoom: 0 });
  return { expression, evaluate: () => constant };
}

/** Parses an expression that is not a paint or layout property, such as a filter. */
export function parseExpression(json: unknown, place: ExpressionPlace): Evaluator {
  const { name, definition, state } = place;
  const parsed = createExpression(json, name, definition, state);
  if (parsed.result === 'error') throw new TypeError(`${name}: ${parsed.value[0].message}`);
  return catchFailures(toEvaluator(parsed.value, place), place);
}

function toEvaluator(expression: ThrowingExpression, place: ExpressionPlace): Evaluator {
  const { definition } = place;
  const allowedValues = definition?.type === 'enum' ? definition.values : undefined;

  return (globals, { feature, featureState = NO_STATE, tile, imageNames }) => {
    const value = expression.evaluateWithoutErrorHandling(
      globals,
      feature,
      featureState,
      tile as never,
      imageNames,
    );
    if (value === null || value === undefined || Number.isNaN(value)) return defaultOf(place);
    if (allowedValues && !Object.hasOwn(allowedValues, value as string)) {
      const choices = Object.keys(allowedValues).join(', ');
      throw new RangeError(`${JSON.stringify(value)} is not one of ${choices}`);
    }
    return value;
  };
}

function catchFailures(evaluate: Evaluator, place: ExpressionPlace): Evaluator {
  return (globals, subject) => {
    try {
      return evaluate(globals, subject);
    } catch (error) {
      const cause = (error as Error).message.replace(/\.$/, '');
      subject.warn(asNotice(`${place.name} failed, so its default is used: ${cause}`));
      return defaultOf(place);
    }
  };
}

/** A property's default, or `null` if it has none that is a constant. */
function defaultOf({ name, definition }: ExpressionPlace): unknown {
  if (definition?.default === undefined || isExpression(definition.default)) return null;
  return normalizePropertyExpression(definition.default, name, definition).evaluate({ zoom: 0 });
}
