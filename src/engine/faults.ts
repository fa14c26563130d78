// What goes wrong in a drawing, and whom it costs.

import { SourceError } from '../sources/fetcher.js';
import { StyleError } from '../errors/style-error.js';
import type { AnyFeature } from './coverage.js';
import type { Layer } from './layer.js';
import { MissingRendererError } from './render-engine.js';

export function describe({ name }: Layer): string {
  return name === undefined ? 'a layer' : `layer "${name}"`;
}

/** A value in a style that cannot be drawn costs that feature alone, and this gives the warning. Any other fault is in the program, and is thrown. */
export function warningFor(error: unknown, layer: Layer, feature: AnyFeature): string {
  if (error instanceof StyleError)
    return `${describe(layer)}: skipped a ${feature.constructor.name}: ${error.message}`;
  if (error instanceof MissingRendererError) throw error;
  const which =
    feature.id === undefined
      ? `a ${feature.constructor.name}`
      : `${feature.constructor.name} ${JSON.stringify(feature.id)}`;
  throw new Error(
    `${describe(layer)}: cannot draw ${which}: ${error instanceof Error ? error.message : String(error)}`,
    { cause: error },
  );
}

export function failSource(error: unknown): never {
  throw error instanceof Error && error.name !== 'AbortError' && error.name !== 'TimeoutError'
    ? new SourceError(error.message, { cause: error })
    : error;
}
