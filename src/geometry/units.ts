// The physical size of a CSS pixel, for print.

export const CSS_PIXELS_PER_INCH = 96;
export const MM_PER_INCH = 25.4;
export const MM_PER_PX = MM_PER_INCH / CSS_PIXELS_PER_INCH;
