/** The kernels keep a pixel's column and row in 16 bits, and the PNG kernels have room for a row of this length. */
export const MAX_SIDE_PX = 16_384;
export const MAX_PIXELS = 64 * 1024 * 1024;
