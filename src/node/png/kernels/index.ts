// The PNG kernels, in AssemblyScript with WebAssembly SIMD. scripts/build-kernels.js compiles
// them, and ../row-deflater.ts drives them.
//
//   compressing   stream.ts takes each row through pack-row.ts, adler32.ts and match.ts, which
//                 turns it into tokens (tokens.ts); block.ts writes those as deflate blocks
//   a palette     histogram.ts counts the colours, and palette.ts chooses among them
//
// All their memory is static: `memory.data` reserves it when they are compiled.
//
// The build turns a "// inline" line into the @inline decorator, which ESLint could not parse. A
// call to such a function costs nothing. A `usize` is an address in memory, or a count of bytes.

export { countPixels, startHistogram } from './histogram';
export { makePalette, paletteAddress } from './palette';
export { addRow, finishStream, inputAddress, outputAddress, startStream } from './stream';
