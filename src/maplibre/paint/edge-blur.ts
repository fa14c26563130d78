/**
 * MapLibre fades the edge of every line and circle inwards over one pixel. Burin does so for any
 * blur above zero, so this trace of blur is added to each.
 */
export const MIN_BLUR_PX = 1e-3;
