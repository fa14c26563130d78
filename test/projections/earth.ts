// The figures that the tests work out their expected values from.

/** The radius of the sphere that the named projections take the Earth for. */
export const RADIUS_METRES = 6_378_137;
/** The Earth's radius in pixels at zoom 0. */
export const RADIUS_PX = 256 / Math.PI;

export const toRadians = (degrees) => (degrees * Math.PI) / 180;
export const toDegrees = (radians) => (radians * 180) / Math.PI;
