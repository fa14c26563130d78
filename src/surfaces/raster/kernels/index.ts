// The raster kernels, in AssemblyScript. scripts/build-kernels.js compiles them, and ../kernels.ts types them for TypeScript.
// A function after an "// inline" line is inlined: the real decorator is not TypeScript, and ESLint could not read it.

export {
  clear,
  drawnRowsEnd,
  firstDrawnRow,
  setCanvas,
  setDrawnRows,
  setTarget,
  setWindow,
} from './canvas';
export { addTriangle } from './corner';
export { dot, softDot } from './dot';
export { fill } from './fill';
export { image, setField } from './image';
export { paintMask, setMask, startMask } from './mask';
export { composite, erase, readPixels } from './plane';
export { forgetSeams, setSeams } from './seams';
export { setPen } from './segment';
export { setShade, shadeSegment } from './shade';
export { addLine } from './stroke';
export { halve, premultiply } from './texture';
