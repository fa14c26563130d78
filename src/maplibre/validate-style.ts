import { type StyleSpecification, validateStyleMin } from '@maplibre/maplibre-gl-style-spec';
import { checkNesting } from './check-nesting.js';
import { withoutRepeats } from './without-repeats.js';

/** A style can still be drawn if the validator's message about it matches one of these. */
const HARMLESS_FAULTS = [
  /unknown property/,
  /invalid unicode range/,
  /^(sky|terrain|light)\b/,
  /requires a style "(glyphs|sprite)"/,
];

/** Matches the start of a message about a layer, such as `layers[3].`. */
const LAYER_PATH = /^layers\[(\d+)\]\.?/;

/**
 * Checks a style against the specification, and throws its first serious fault. Harmless ones, such
 * as a property that the specification does not know, are only warnings.
 */
export function validateStyle(json: StyleSpecification, warn: (message: string) => void): void {
  if (typeof json !== 'object' || json === null || !Array.isArray(json.layers)) {
    throw new TypeError('it is not a MapLibre style: it has no "layers"');
  }

  checkNesting(json);
  // Most styles have no fault. One that has is checked in full, to find every place.
  if (validateStyleMin(withoutRepeats(json)).length === 0) return;

  const faults = validateStyleMin(json).map(({ message }) => withLayerId(message, json));
  const seriousFaults = faults.filter((fault) => !isHarmless(fault));
  if (seriousFaults.length > 0) {
    const [first, ...others] = seriousFaults;
    const moreFaults = others.length > 0 ? ` (and ${others.length} more faults)` : '';
    throw new TypeError(first + moreFaults);
  }

  for (const fault of faults) {
    warn(`ignored ${fault}`);
  }
}

function isHarmless(fault: string): boolean {
  return HARMLESS_FAULTS.some((pattern) => pattern.test(fault));
}

/** Rewrites a message so that it names its layer by id, and not by index. */
function withLayerId(message: string, { layers }: StyleSpecification): string {
  const rewritten = message.replace(LAYER_PATH, (path, index: string) => {
    const id = layers[Number(index)]?.id ?? path;
    return `layer ${JSON.stringify(id)} `;
  });

  // A message about the layer as a whole is left with a space before its colon.
  return rewritten.replace(/ :/, ':');
}
