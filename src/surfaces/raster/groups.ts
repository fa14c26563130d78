import type { Path } from '../../geometry/path.js';
import { checkedAmount } from '../../style/amount.js';
import type { Group } from '../surface.js';
import type { Canvas } from './canvas.js';
import type { Pointer } from './kernels.js';
import type { Vertices } from './vertices.js';
import { type Window, windowAround, windowOfTile } from './windows.js';

/** Where drawing goes while a group is open. */
interface Target {
  readonly group: Group;
  readonly plane: Pointer;
  readonly window: Window;
  /** The rows that had been drawn on when the group was opened. */
  readonly rowsBefore: readonly [top: number, bottom: number];
}

/** The groups that are open on a canvas. One with an opacity or a clip is drawn on a plane of its own. */
export class Groups {
  private readonly targets: Target[];

  constructor(
    private readonly canvas: Canvas,
    private readonly vertices: Vertices,
    private readonly pixelRatio: number,
    /** Copies a plane onto the current one, through a path. */
    private readonly copyThrough: (clip: Path, plane: Pointer) => void,
  ) {
    this.targets = [
      {
        group: {},
        plane: canvas.pixels,
        window: { left: 0, top: 0, right: canvas.width, bottom: canvas.height },
        rowsBefore: [0, 0],
      },
    ];
    this.aim();
  }

  open(group: Group): void {
    const { kernels } = this.canvas.heap;
    const outer = this.targets[this.targets.length - 1];
    const isApart =
      checkedAmount(group.opacity ?? 1, "a group's opacity") < 1 || group.clip !== undefined;
    let { window } = outer;
    if (group.tile)
      window = windowOfTile(
        group.tile.map(({ x, y }) => ({ x: x * this.pixelRatio, y: y * this.pixelRatio })),
        window,
      );
    if (group.clip) {
      this.vertices.loadPath(group.clip.shape, group.clip.transform);
      window = windowAround(this.vertices.box(), window);
    }
    this.targets.push({
      group,
      window,
      plane: isApart ? this.canvas.borrowPlane() : outer.plane,
      rowsBefore: [kernels.firstDrawnRow(), kernels.drawnRowsEnd()],
    });
    if (isApart) kernels.setDrawnRows(window.bottom, window.top);
    if (isApart || group.tile || group.layerName !== undefined) this.aim();
  }

  close(): void {
    const { canvas } = this;
    const { kernels } = canvas.heap;
    const { group, plane, window, rowsBefore } = this.targets.pop()!;
    if (plane === this.targets[this.targets.length - 1].plane) return group.tile && this.aim();
    const { left, right } = window;
    const [top, bottom] = [kernels.firstDrawnRow(), kernels.drawnRowsEnd()];
    let above = plane;
    if (group.clip) {
      kernels.setTarget((above = canvas.borrowPlane()));
      this.copyThrough(group.clip, plane);
    }
    this.aim();
    kernels.composite(above, left, top, right, bottom, Math.min(1, group.opacity ?? 1));
    for (const used of new Set([plane, above]))
      canvas.returnPlane(used, { left, top, right, bottom });
    kernels.setDrawnRows(Math.min(top, rowsBefore[0]), Math.max(bottom, rowsBefore[1]));
  }

  closeAll(): void {
    while (this.targets.length > 1) this.close();
    this.aim();
  }

  /** Points the kernels at the innermost group. */
  private aim(): void {
    const { plane, window } = this.targets[this.targets.length - 1];
    const { kernels } = this.canvas.heap;
    kernels.setTarget(plane);
    kernels.forgetSeams();
    this.canvas.setWindow(window);
  }
}
