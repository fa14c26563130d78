// Constant vectors. V8 builds a vector literal from scalars each time that a loop uses it, so these
// are kept in memory, from which they are quicker to load.

const ALIGNMENT: i32 = 16;

/** The coverage of a pixel that is wholly covered: the greatest signed 16-bit number. */
export const FULL_COVERAGE: i32 = 32767;

/** 1.5 × 2²³. A 32-bit float of this size has no bits left for a fraction. */
const ROUNDING_BIAS: f32 = 12582912;

const COLUMN_INDEXES = memory.data<i32>([0, 1, 2, 3], ALIGNMENT);
const COLUMN_CENTERS = memory.data<f32>([0.5, 1.5, 2.5, 3.5], ALIGNMENT);
const TWO_ROW_CENTERS = memory.data<f64>([0.5, 1.5], ALIGNMENT);
const HALVES = memory.data<f32>([0.5, 0.5, 0.5, 0.5], ALIGNMENT);
const DOUBLE_HALVES = memory.data<f64>([0.5, 0.5], ALIGNMENT);
const ONES = memory.data<f32>([1, 1, 1, 1], ALIGNMENT);
const FULL_COVERAGE_FLOATS = memory.data<f32>(
  [<f32>FULL_COVERAGE, <f32>FULL_COVERAGE, <f32>FULL_COVERAGE, <f32>FULL_COVERAGE],
  ALIGNMENT,
);
const FULL_COVERAGE_INTEGERS = memory.data<i32>(
  [FULL_COVERAGE, FULL_COVERAGE, FULL_COVERAGE, FULL_COVERAGE],
  ALIGNMENT,
);
const ROUNDING_BIASES = memory.data<f32>(
  [ROUNDING_BIAS, ROUNDING_BIAS, ROUNDING_BIAS, ROUNDING_BIAS],
  ALIGNMENT,
);

/** The column of each pixel within a block, as integers. */
// inline
export function columnIndexes(): v128 {
  return v128.load(COLUMN_INDEXES);
}

/** The x of each pixel's centre within a block, as floats. */
// inline
export function columnCenters(): v128 {
  return v128.load(COLUMN_CENTERS);
}

/** The y of the centres of two rows, from the top of the first, as doubles. */
// inline
export function twoRowCenters(): v128 {
  return v128.load(TWO_ROW_CENTERS);
}

/** The float 0.5 in each lane. */
// inline
export function halves(): v128 {
  return v128.load(HALVES);
}

/** The double 0.5 in both lanes. */
// inline
export function doubleHalves(): v128 {
  return v128.load(DOUBLE_HALVES);
}

/** The float 1 in each lane. */
// inline
export function ones(): v128 {
  return v128.load(ONES);
}

/** FULL_COVERAGE in each lane, as floats. */
// inline
export function fullCoverageFloats(): v128 {
  return v128.load(FULL_COVERAGE_FLOATS);
}

/** FULL_COVERAGE in each lane, as 32-bit integers. */
// inline
export function fullCoverage(): v128 {
  return v128.load(FULL_COVERAGE_INTEGERS);
}

/** Adding this to small floats leaves each, rounded to an integer, in the low bits of its lane. */
// inline
export function roundingBias(): v128 {
  return v128.load(ROUNDING_BIASES);
}
