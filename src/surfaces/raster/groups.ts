import type { Path } from '../../geometry/path.js';
import { checkAmount } from '../../style/amount.js';
import type { Group } from '../surface.js';
import type { Canvas } from './canvas.js';
import { type RasterContext, toDevicePixels } from './context.js';
import { type Pointer, TRANSPARENT } from './kernels.js';
import { narrowToBox, narrowToTile, type Window } from './windows.js';

/** A group that is open, and where drawing goes meanwhile. */
interface OpenGroup {
  readonly group: Group;
  readonly plane: Pointer;
  readonly window: Window;
  /** The first row that had been drawn on when the group was opened. */
  readonly outerDrawnTop: number;
  /** The row after the last that had been drawn on when the group was opened. */
  readonly outerDrawnBottom: number;
}

/**
 * The stack of groups that are open on a canvas. A group with an opacity, a clip or a blend is
 * drawn on a plane of its own, which is blended onto the plane beneath when the group closes.
 */
export class Groups {
  /** The innermost group is last. The first stands for the whole canvas, and is never closed. */
  private readonly stack: OpenGroup[];

  constructor(
    private readonly canvas: Canvas,
    private readonly context: RasterContext,
  ) {
    const wholeCanvas: OpenGroup = {
      group: {},
      plane: canvas.pixels,
      window: { left: 0, top: 0, right: canvas.width, bottom: canvas.height },
      outerDrawnTop: 0,
      outerDrawnBottom: 0,
    };
    this.stack = [wholeCanvas];
    this.activateInnermost();
  }

  /** Opens a group inside the innermost one. */
  open(group: Group): void {
    const { kernels } = this.context;
    const outer = this.innermost;
    const opacity = checkAmount(group.opacity ?? 1, "a group's opacity");
    const needsOwnPlane = opacity < 1 || group.clip !== undefined || group.blend === 'multiply';

    const window = this.narrowWindow(outer.window, group);
    const plane = needsOwnPlane ? this.canvas.borrowPlane() : outer.plane;
    const outerDrawnTop = kernels.drawnRowsTop();
    const outerDrawnBottom = kernels.drawnRowsBottom();
    this.stack.push({ group, window, plane, outerDrawnTop, outerDrawnBottom });

    // No row of a new plane has been drawn on. A range that is upside down is empty.
    if (needsOwnPlane) kernels.setDrawnRows(window.bottom, window.top);

    // A layer may keep the plane and the window, but its fills must not join the last layer's.
    const isLayer = group.layerName !== undefined;
    if (needsOwnPlane || group.tile || isLayer) this.activateInnermost();
  }

  /** Closes the innermost group. */
  close(): void {
    const closed = this.innermost;
    this.stack.pop();

    if (closed.plane !== this.innermost.plane) {
      this.composite(closed);
    } else if (closed.group.tile) {
      this.activateInnermost();
    }
  }

  /** Closes every group that is still open. */
  closeAll(): void {
    while (this.stack.length > 1) {
      this.close();
    }
    this.activateInnermost();
  }

  private get innermost(): OpenGroup {
    return this.stack[this.stack.length - 1];
  }

  /** Makes the kernels draw on the innermost group's plane, in its window, with no seams yet. */
  private activateInnermost(): void {
    const { plane, window } = this.innermost;
    const { kernels } = this.context;
    kernels.setTarget(plane);
    kernels.forgetSeams();
    this.canvas.setWindow(window);
  }

  /** Narrows a window to a group's tile, and to the box around its clip. */
  private narrowWindow(outer: Window, { tile, clip }: Group): Window {
    const { vertices, pixelRatio } = this.context;
    let window = outer;
    if (tile) {
      window = narrowToTile(window, toDevicePixels(tile, pixelRatio));
    }
    if (clip) {
      vertices.loadShape(clip.shape, clip.transform);
      window = narrowToBox(window, vertices.boundingBox());
    }
    return window;
  }

  /** Blends the plane of a group that has closed onto the plane beneath, and gives it back. */
  private composite(closed: OpenGroup): void {
    const { kernels } = this.context;
    const { group, plane } = closed;
    const { left, right } = closed.window;
    const top = kernels.drawnRowsTop();
    const bottom = kernels.drawnRowsBottom();

    const source = group.clip ? this.copyThroughClip(plane, group.clip) : plane;
    const opacity = Math.min(1, group.opacity ?? 1);
    this.activateInnermost();
    if (group.blend === 'multiply') {
      kernels.compositeMultiplying(source, left, top, right, bottom, opacity);
    } else {
      kernels.composite(source, left, top, right, bottom, opacity);
    }

    const drawnBox = { left, top, right, bottom };
    this.canvas.returnPlane(plane, drawnBox);
    if (source !== plane) this.canvas.returnPlane(source, drawnBox);

    const drawnTop = Math.min(top, closed.outerDrawnTop);
    const drawnBottom = Math.max(bottom, closed.outerDrawnBottom);
    kernels.setDrawnRows(drawnTop, drawnBottom);
  }

  /** Copies what of a plane is inside a clip onto a borrowed plane, and returns that. */
  private copyThroughClip(plane: Pointer, clip: Path): Pointer {
    const { kernels, vertices, box } = this.context;
    const copy = this.canvas.borrowPlane();
    kernels.setTarget(copy);

    vertices.loadRings(clip, box);
    if (vertices.partCount > 0) {
      const antialias = true;
      const { pairs, partEnds, partCount } = vertices;
      kernels.fill(pairs, partEnds, partCount, TRANSPARENT, plane, antialias);
    }
    return copy;
  }
}
