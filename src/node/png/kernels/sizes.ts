// Sizes that several of the PNG kernels share.

/** The size of a SIMD vector, and the alignment of all static memory. */
export const VECTOR_BYTES: i32 = 16;

/** The widest picture. MAX_SIDE_PX in src/surfaces/raster/limits.ts is the same. */
export const MAX_ROW_PIXELS: i32 = 16384;

// The bytes that a pixel takes in each of the formats that are written. All input is RGBA.
export const INDEXED_BYTES: i32 = 1;
export const RGB_BYTES: i32 = 3;
export const RGBA_BYTES: i32 = 4;

/** In a PNG, each row starts with a byte that says how it is filtered. */
export const FILTER_TYPE_BYTES: i32 = 1;
