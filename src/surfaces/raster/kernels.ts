import { bytesOfBase64 } from '../../../features/bitmap.js';
import { WASM_BASE64 } from './kernels.generated.js';

/** An offset into the kernels' memory. */
export type Pointer = number;

/** What kernels/index.ts exports. Lengths are device pixels, and colours are premultiplied bytes with red lowest. */
export interface Kernels {
  readonly memory: WebAssembly.Memory;
  setCanvas(
    width: number,
    height: number,
    rowBytes: number,
    scratch: Pointer,
    marks: Pointer,
  ): void;
  setTarget(plane: Pointer): void;
  setWindow(left: number, top: number, right: number, bottom: number, rows: Pointer): void;
  setDrawnRows(top: number, bottom: number): void;
  firstDrawnRow(): number;
  drawnRowsEnd(): number;
  setSeams(pointers: Pointer, notes: Pointer, capacity: number): void;
  forgetSeams(): void;
  setMask(list: Pointer): void;
  clear(color: number): void;

  fill(
    vertices: Pointer,
    ends: Pointer,
    ringCount: number,
    color: number,
    above: Pointer,
    isSmooth: boolean,
  ): void;
  startMask(vertices: Pointer, count: number, reach: number): number;
  setPen(width: number, blur: number, gap: number): void;
  addLine(
    vertices: Pointer,
    count: number,
    isClosed: boolean,
    cap: number,
    join: number,
    miterLimit: number,
  ): void;
  addTriangle(...corners: number[]): void;
  paintMask(color: number): void;
  dot(
    x: number,
    y: number,
    radius: number,
    color: number,
    ringWidth: number,
    ringColor: number,
  ): void;
  softDot(
    x: number,
    y: number,
    radius: number,
    color: number,
    ringWidth: number,
    ringColor: number,
    blur: number,
  ): void;
  setShade(texels: Pointer, width: number, height: number, opacity: number, repeats: boolean): void;
  shadeSegment(...endsPlacesAndReach: number[]): void;
  setField(color: number, start: number, end: number, hollow: number): void;
  image(
    vertices: Pointer,
    ends: Pointer,
    ringCount: number,
    mapping: Pointer,
    texels: Pointer,
    width: number,
    height: number,
    opacity: number,
    ways: number,
  ): void;
  premultiply(texels: Pointer, count: number): void;
  halve(texels: Pointer, width: number, height: number, half: Pointer): void;

  composite(
    above: Pointer,
    left: number,
    top: number,
    right: number,
    bottom: number,
    opacity: number,
  ): void;
  erase(plane: Pointer, left: number, top: number, right: number, bottom: number): void;
  readPixels(out: Pointer): number;
}

/** The ways of drawing an image, to be or-ed together. */
export const IMAGE_WAYS = { nearest: 1, repeats: 2, hardEdges: 4, field: 8 } as const;

/** Compiled when first needed, so that a page whose policy forbids WebAssembly can still use all else. */
const compiled = (
  (module?: WebAssembly.Module) => () =>
    (module ??= new WebAssembly.Module(bytesOfBase64(WASM_BASE64)))
)();

/** The kernels, with a memory of their own. */
export function createKernels(): Kernels {
  return new WebAssembly.Instance(compiled()).exports as unknown as Kernels;
}
