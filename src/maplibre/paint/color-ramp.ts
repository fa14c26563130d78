// A colour ramp is an expression of one input, such as a height. It is turned into a list of colour
// stops by evaluating it at many values of that input.

import type { Gradient } from '../../style/style.js';
import type { LayerProperties, PropertyReader } from '../layer-properties.js';
import { readColor } from '../property-values.js';

const EVEN_SAMPLE_COUNT = 256;
/** A step in a ramp is sampled this far below its threshold too, which keeps it sharp. */
const STEP_WIDTH = 1e-9;

/** Samples a ramp whose input runs from 0 to 1. */
export function sampleColorRamp(
  layer: LayerProperties,
  read: PropertyReader,
  name: string,
  inputName: 'lineProgress' | 'heatmapDensity',
): Gradient {
  const evenInputs = Array.from(
    { length: EVEN_SAMPLE_COUNT },
    (_, i) => i / (EVEN_SAMPLE_COUNT - 1),
  );
  const stepInputs = findStepInputs(layer.json.paint?.[name]);
  const inputs = [...evenInputs, ...stepInputs].sort((a, b) => a - b);
  return inputs.map((input) => [input, readColor(read, name, { [inputName]: input })]);
}

function findStepInputs(expression: unknown): number[] {
  const isStep = Array.isArray(expression) && expression[0] === 'step';
  if (!isStep) return [];
  return findPossibleStops(expression, STEP_WIDTH).filter((input) => input > 0 && input < 1);
}

/**
 * Lists the inputs at which a ramp may change: each number in the top two levels of its expression,
 * and a value `stepWidth` below that number, in case the colour jumps there.
 */
export function findPossibleStops(expression: unknown, stepWidth: number): number[] {
  const parts = [expression].flat(2);
  const numbers = parts.filter((part) => typeof part === 'number');
  return numbers.flatMap((stop) => [stop - stepWidth, stop]);
}
