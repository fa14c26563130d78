// Loads the raster kernels, and declares their types. Their source is in kernels/.

import { bytesOfBase64 } from '../../../features/base64.js';
import { WASM_BASE64 } from './kernels.generated.js';

/** An offset into the kernels' memory, in bytes. */
export type Pointer = number;

/** A pointer to nothing. */
export const NULL_POINTER: Pointer = 0;

/** Transparent black, as the kernels take a colour. */
export const TRANSPARENT = 0;

/** A boolean that a kernel returns. */
type WasmBoolean = 0 | 1;

/** The size of a pixel or a texel in the kernels' memory. */
export const PIXEL_BYTES = 4;

/** The flags of `drawImage`, to be or-ed together. kernels/image.ts has the same. */
export const IMAGE_FLAGS = {
  /** Takes the nearest texel, and does not interpolate. */
  nearest: 1,
  /** Repeats the texture in both directions. */
  repeats: 2,
} as const;

/** The flags of `drawStamp`, to be or-ed together. kernels/stamp.ts has the same. */
export const STAMP_FLAGS = {
  /** Takes the nearest texel, and does not interpolate. */
  nearest: 1,
  /** The texture is a distance field, to be drawn as `setDistanceField` last said. */
  distanceField: 2,
} as const;

/**
 * What kernels/index.ts exports. Each function is described where it is defined. Lengths are device
 * pixels, and colours are premultiplied RGBA bytes with red lowest.
 */
export interface Kernels {
  readonly memory: WebAssembly.Memory;

  // Working memory, and where drawing goes.
  setCanvas(
    width: number,
    height: number,
    rowBytes: number,
    scratch: Pointer,
    marks: Pointer,
  ): void;
  setSquareList(list: Pointer): void;
  setSeams(indexTable: Pointer, records: Pointer, capacity: number): void;
  setTarget(plane: Pointer): void;
  setWindow(left: number, top: number, right: number, bottom: number, spans: Pointer): void;
  setUprightWindow(left: number, top: number, right: number, bottom: number, spans: Pointer): void;
  setDrawnRows(top: number, bottom: number): void;
  drawnRowsTop(): number;
  drawnRowsBottom(): number;

  // Fills.
  fill(
    vertices: Pointer,
    ringEnds: Pointer,
    ringCount: number,
    color: number,
    source: Pointer,
    antialias: boolean,
  ): void;
  forgetSeams(): void;

  // Gradients and hatching, in the order in which they are called.
  startShading(
    plane: Pointer,
    left: number,
    top: number,
    right: number,
    bottom: number,
  ): WasmBoolean;
  placeShading(a: number, b: number, dx: number, dy: number): void;
  paintGradient(stops: Pointer, stopCount: number, isRadial: boolean): void;
  paintHatching(color: number, lineShare: number, isCrossed: boolean): void;

  // Fills that have a hairline.
  setPattern(texels: Pointer, width: number, height: number, opacity: number): void;
  placePattern(...matrixRows: number[]): void;
  fillSpans(
    vertices: Pointer,
    ringEnds: Pointer,
    ringCount: number,
    color: number,
    usesPattern: boolean,
  ): void;
  drawHairlines(
    vertices: Pointer,
    lineEnds: Pointer,
    lineCount: number,
    color: number,
    usesPattern: boolean,
  ): void;

  // Strokes, in the order in which they are called.
  startMask(vertices: Pointer, vertexCount: number, reach: number): WasmBoolean;
  setPen(width: number, blur: number, gap: number): void;
  addLine(
    vertices: Pointer,
    vertexCount: number,
    isClosed: boolean,
    cap: number,
    join: number,
    miterLimit: number,
  ): void;
  addTriangle(...cornerPairs: number[]): void;
  setShade(texels: Pointer, width: number, height: number, opacity: number, repeats: boolean): void;
  shadeSegment(
    x0: number,
    y0: number,
    x1: number,
    y1: number,
    startU: number,
    endU: number,
    reach: number,
  ): void;
  paintMask(color: number): void;

  // Ribbons, in the order in which they are called. They take their width from `setPen`.
  startRibbons(vertices: Pointer, vertexCount: number, reach: number): WasmBoolean;
  setRibbonOffset(offset: number, movesDashes: boolean): void;
  setRibbonMeasure(unit: number, spanStart: number, spanEnd: number, measuredLength: number): void;
  setRibbonCorners(
    cap: number,
    join: number,
    miterLimit: number,
    roundLimit: number,
    cornerZone: number,
  ): void;
  setRibbonColor(color: number): void;
  setRibbonPattern(
    texels: Pointer,
    width: number,
    height: number,
    period: number,
    opacity: number,
  ): void;
  setRibbonGradient(stops: Pointer, count: number, opacity: number): void;
  setRibbonDashes(field: Pointer, period: number, fade: number): void;
  drawRibbon(vertices: Pointer, vertexCount: number, isClosed: boolean): void;

  // Dots.
  drawDot(
    centerX: number,
    centerY: number,
    radius: number,
    color: number,
    ringWidth: number,
    ringColor: number,
  ): void;
  drawBlurredDot(
    centerX: number,
    centerY: number,
    radius: number,
    color: number,
    ringWidth: number,
    ringColor: number,
    blur: number,
  ): void;

  // The glyphs and icons of labels.
  packField(texels: Pointer, width: number, height: number): void;
  setDistanceField(color: number, fadeStart: number, fadeEnd: number, hollow: number): void;
  placeStamp(x: number, y: number, topX: number, topY: number, leftX: number, leftY: number): void;
  drawStamp(
    texels: Pointer,
    width: number,
    height: number,
    cropLeft: number,
    cropTop: number,
    cropWidth: number,
    cropHeight: number,
    opacity: number,
    flags: number,
  ): void;

  // Images and their textures.
  drawImage(
    vertices: Pointer,
    ringEnds: Pointer,
    ringCount: number,
    homography: Pointer,
    texels: Pointer,
    width: number,
    height: number,
    opacity: number,
    flags: number,
  ): void;
  premultiply(texels: Pointer, count: number): void;
  halve(texels: Pointer, width: number, height: number, output: Pointer): void;

  // Whole planes.
  clear(color: number): void;
  composite(
    source: Pointer,
    left: number,
    top: number,
    right: number,
    bottom: number,
    opacity: number,
  ): void;
  compositeMultiplying: Kernels['composite'];
  erase(plane: Pointer, left: number, top: number, right: number, bottom: number): void;
  readPixels(output: Pointer): WasmBoolean;
}

/**
 * The kernels are compiled when they are first needed, so that a page whose policy forbids
 * WebAssembly can still use everything else. Compiled code holds no state, so all engines share it.
 */
const compiled: { module?: WebAssembly.Module } = {};

/** Makes an instance of the kernels, with a memory of its own. */
export function createKernels(): Kernels {
  compiled.module ??= new WebAssembly.Module(bytesOfBase64(WASM_BASE64));
  const instance = new WebAssembly.Instance(compiled.module);
  return instance.exports as unknown as Kernels;
}
