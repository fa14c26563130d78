// Turns the errors that come up while drawing into warnings, or into errors that say where.

import { StyleError } from '../errors/style-error.js';
import { SourceError } from '../sources/source-errors.js';
import type { AnyFeature } from './coverage.js';
import { drawsStyleOnly } from './draws-style-only.js';
import type { Layer } from './layer.js';
import { type AnyEngine, MissingRendererError } from './render-engine.js';

/** How a message refers to a layer. */
export function describeLayer({ name }: Layer): string {
  return name === undefined ? 'a layer' : `layer "${name}"`;
}

function describeFeature(feature: AnyFeature): string {
  const className = feature.constructor.name;
  return feature.id === undefined ? `a ${className}` : `${className} ${JSON.stringify(feature.id)}`;
}

/**
 * Handles an error from styling or drawing a feature. A `StyleError` may come from one odd record,
 * so only that feature is skipped, and this returns the warning. Any other error is a bug in the
 * program, and is thrown.
 */
export function warningOrThrow(
  error: unknown,
  engine: AnyEngine,
  layer: Layer,
  feature: AnyFeature,
): string {
  if (error instanceof MissingRendererError) throw error;

  const renderer = describeRenderer(engine, feature);
  if (error instanceof StyleError) {
    const className = feature.constructor.name;
    return `${describeLayer(layer)}: skipped a ${className}${renderer}: ${error.message}`;
  }

  const reason = error instanceof Error ? error.message : String(error);
  const what = describeFeature(feature) + renderer;
  throw new Error(`${describeLayer(layer)}: cannot draw ${what}: ${reason}`, { cause: error });
}

/** Names a feature's renderer, unless that only draws the style, which must then be at fault. */
function describeRenderer(engine: AnyEngine, feature: AnyFeature): string {
  const prototype = Object.getPrototypeOf(feature) as object;
  const name = engine.renderers.table.find(prototype)?.name;
  return name && !drawsStyleOnly(engine, prototype) ? ` (${name})` : '';
}

/** Throws a failure to load a tile as a `SourceError`, unless the caller's signal caused it. */
export function throwAsSourceError(error: unknown): never {
  if (!(error instanceof Error)) throw error;
  const isFromSignal = error.name === 'AbortError' || error.name === 'TimeoutError';
  if (isFromSignal || error instanceof SourceError) throw error;
  throw new SourceError(error.message, { cause: error });
}
