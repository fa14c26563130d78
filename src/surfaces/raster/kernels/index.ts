// The raster kernels: the raster surface's inner loops, in AssemblyScript with WebAssembly SIMD.
// scripts/build-kernels.js compiles them, and ../kernels.ts declares their types for TypeScript.
//
// Start with canvas.ts, which describes the memory that they all work on, and clip.ts, which finds
// the pixels that a shape can touch. Then follow one of these:
//
//   a fill      area.ts sums the edges, fill.ts paints, and seams.ts joins neighbouring fills
//   a basemap's fill
//               spans.ts paints whole pixels, and hairline.ts smooths their edge
//   a stroke    stroke.ts cuts it into segments (segment.ts) and joins (corner.ts), which mask.ts
//               gathers and blends; shade.ts adds a gradient or a pattern
//   a ribbon    ribbon-line.ts lays out a strip (ribbon-strip.ts) of triangles
//               (ribbon-triangle.ts), which ribbon-ink.ts colours
//   a gradient or hatching
//               shading.ts paints it on a plane, which fill.ts copies from
//   a dot       dot.ts
//   an image    image.ts, which samples texture.ts
//   a label     stamp.ts, which samples a glyph (field.ts) or an icon (block-sampling.ts)
//
// The build turns a "// inline" line into the @inline decorator, which ESLint could not parse. A
// call to such a function costs nothing. A `usize` is an address in memory, or a count of bytes.

export { setCanvas, setTarget } from './canvas';
export { addTriangle } from './corner';
export { drawBlurredDot, drawDot } from './dot';
export { drawnRowsBottom, drawnRowsTop, setDrawnRows } from './drawn-rows';
export { packField, setDistanceField } from './field';
export { fill } from './fill';
export { drawHairlines } from './hairline';
export { drawImage } from './image';
export { paintMask, setSquareList, startMask } from './mask';
export { placePattern, setPattern } from './pattern';
export { compositeMultiplying } from './multiply';
export { setPen } from './pen';
export { clear, composite, erase, readPixels } from './plane';
export { setRibbonColor, setRibbonDashes, setRibbonGradient, setRibbonPattern } from './ribbon-ink';
export { drawRibbon, setRibbonCorners, startRibbons } from './ribbon-line';
export { setRibbonMeasure, setRibbonOffset } from './ribbon-strip';
export { forgetSeams, setSeams } from './seams';
export { paintGradient, paintHatching, placeShading, startShading } from './shading';
export { setShade, shadeSegment } from './shade';
export { fillSpans } from './spans';
export { drawStamp, placeStamp } from './stamp';
export { addLine } from './stroke';
export { halve, premultiply } from './texture';
export { setUprightWindow, setWindow } from './window';
