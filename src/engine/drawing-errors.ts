// Turns the errors that come up while drawing into warnings, or into errors that say where.

import { StyleError } from '../errors/style-error.js';
import { SourceError } from '../sources/source-errors.js';
import type { AnyFeature } from './coverage.js';
import type { Layer } from './layer.js';
import { MissingRendererError } from './render-engine.js';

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
export function warningOrThrow(error: unknown, layer: Layer, feature: AnyFeature): string {
  if (error instanceof StyleError) {
    return `${describeLayer(layer)}: skipped a ${feature.constructor.name}: ${error.message}`;
  }
  if (error instanceof MissingRendererError) throw error;

  const reason = error instanceof Error ? error.message : String(error);
  const message = `${describeLayer(layer)}: cannot draw ${describeFeature(feature)}: ${reason}`;
  throw new Error(message, { cause: error });
}

/** Throws a failure to load a tile as a `SourceError`, unless the caller's signal caused it. */
export function throwAsSourceError(error: unknown): never {
  if (!(error instanceof Error)) throw error;
  const isFromSignal = error.name === 'AbortError' || error.name === 'TimeoutError';
  if (isFromSignal) throw error;
  throw new SourceError(error.message, { cause: error });
}
