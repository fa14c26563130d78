/** The mean difference between the bytes of two pictures, from 0 to 255. */
export function meanDifference(one, other) {
  const total = one.reduce((sum, byte, i) => sum + Math.abs(byte - other[i]), 0);
  return total / one.length;
}

/** A colour count so large that hardly two pixels are alike. */
export const ANY_COLOR = 1e9;

/** Makes RGBA pixels in runs of random colours. The same seed gives the same pixels. */
export function randomPixels({ pixelCount, colorCount, meanRunLength, seed }) {
  const random = createRandom(seed);
  const pixels = new Int32Array(pixelCount);
  for (let i = 0; i < pixelCount; i++) {
    const continuesRun = i > 0 && random() > 1 / meanRunLength;
    if (continuesRun) {
      pixels[i] = pixels[i - 1];
    } else {
      // As on a map, a few colours are far commoner than the rest.
      const colorIndex = Math.floor(colorCount * random() ** 4);
      // Fibonacci hashing spreads the index over all four channels.
      pixels[i] = Math.imul(colorIndex, 0x9e3779b1);
    }
  }
  return new Uint8Array(pixels.buffer);
}

/** The Park-Miller generator, which gives numbers from 0 to 1. */
function createRandom(seed) {
  const modulus = 2 ** 31 - 1;
  let state = seed;
  return () => {
    state = (state * 48271) % modulus;
    return state / modulus;
  };
}
