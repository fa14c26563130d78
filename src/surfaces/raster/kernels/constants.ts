// V8 builds a constant vector from scalars each time that a loop uses it. Loading one from memory is quicker.

const COLUMNS = memory.data<i32>([0, 1, 2, 3], 16);
const CENTRES = memory.data<f32>([0.5, 1.5, 2.5, 3.5], 16);
const UPPER_CENTRES = memory.data<f64>([0.5, 1.5], 16);
const ONES = memory.data<f32>([1, 1, 1, 1], 16);
const FULLS = memory.data<f32>([32767, 32767, 32767, 32767], 16);
const FULL_LANES = memory.data<i32>([32767, 32767, 32767, 32767], 16);
const ROUNDERS = memory.data<f32>([12582912, 12582912, 12582912, 12582912], 16);

// inline
export function columns(): v128 {
  return v128.load(COLUMNS);
}

// inline
export function centres(): v128 {
  return v128.load(CENTRES);
}

/** The first two, as doubles. */
// inline
export function upperCentres(): v128 {
  return v128.load(UPPER_CENTRES);
}

// inline
export function ones(): v128 {
  return v128.load(ONES);
}

/** Full coverage, as floats. */
// inline
export function fulls(): v128 {
  return v128.load(FULLS);
}

/** Full coverage, as integers. */
// inline
export function fullLanes(): v128 {
  return v128.load(FULL_LANES);
}

/** Adding this to a small float leaves it, rounded, in the low bits. */
// inline
export function rounders(): v128 {
  return v128.load(ROUNDERS);
}
