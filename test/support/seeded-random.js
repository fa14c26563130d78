const MULTIPLIER = 48_271;
const MODULUS = 2 ** 31 - 1;

/**
 * Makes a stand-in for `Math.random` that gives the same numbers on every run. It is the
 * Park–Miller generator, so the seed has to be a positive integer.
 */
export function seededRandom(seed) {
  let state = seed;
  return () => {
    state = (state * MULTIPLIER) % MODULUS;
    return state / MODULUS;
  };
}
