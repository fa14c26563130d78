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
import { asNotice } from '../errors/notice.js';
import type { Warn } from '../errors/warn.js';
import type { GlobalState } from './layer-json.js';

const NO_FEATURE_STATE = Object.freeze({});

/** What an expression is evaluated on, besides the globals such as the zoom. */
export interface Subject {
  readonly feature?: SpecFeature;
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

/** Parses a property's value, which is a constant, an expression or a legacy function. */
export function parseValue(value: unknown, place: Required<ExpressionPlace>): ParsedValue {
  const { name, definition, state } = place;
  const expression = normalizePropertyExpression(value, name, definition, state);

  if (isFunction(value)) {
    const { evaluate } = createFunction(value, definition);
    const evaluateFunction: Evaluator = (globals, { feature }) => evaluate(globals, feature);
    return { expression, evaluate: catchFailures(evaluateFunction, place) };
  }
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
  return toEvaluator(parsed.value, place);
}

function toEvaluator(expression: ThrowingExpression, place: ExpressionPlace): Evaluator {
  const { definition } = place;
  const allowedValues = definition?.type === 'enum' ? definition.values : undefined;

  return catchFailures((globals, { feature, tile, imageNames }) => {
    const value = expression.evaluateWithoutErrorHandling(
      globals,
      feature,
      NO_FEATURE_STATE,
      tile as never,
      imageNames,
    );
    if (value === null || value === undefined || Number.isNaN(value)) return defaultOf(place);
    if (allowedValues && !Object.hasOwn(allowedValues, value as string)) {
      const choices = Object.keys(allowedValues).join(', ');
      throw new RangeError(`${JSON.stringify(value)} is not one of ${choices}`);
    }
    return value;
  }, place);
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
