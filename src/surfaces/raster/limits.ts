/**
 * The longest side of a picture, in device pixels. The raster kernels keep a column or a row in 16
 * bits, and the PNG kernels have room for a row of this length.
 */
export const MAX_SIDE_PX = 16_384;

/** The most pixels that a picture may have in all. */
export const MAX_PIXELS = 64 * 1024 * 1024;
