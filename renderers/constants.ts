/** The radians in one degree. */
export const RADIANS = Math.PI / 180;

/** The indexes of the channels in a parsed colour, and in a bitmap's pixel. */
export const RED = 0;
export const GREEN = 1;
export const BLUE = 2;
export const ALPHA = 3;

export const BYTES_PER_PIXEL = 4;
