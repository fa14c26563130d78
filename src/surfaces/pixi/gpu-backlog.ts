// WebGL calls go into a queue, and return at once. But when that queue is full, or a call needs an
// answer, the page stands still until the GPU has caught up. So after heavy drawing, more is not
// sent until the GPU says that it has finished.

/** Even a GPU in software draws this many triangles in about the time of a frame or two. */
const HEAVY_TRIANGLE_COUNT = 20_000;
/** The GPU is first asked after this share of the time that it is expected to take. */
const FIRST_POLL_SHARE = 0.8;
/** It is asked again when this share of the time so far has gone by. */
const NEXT_POLL_SHARE = 0.15;
const MIN_POLL_MS = 4;

/** A drawing that the GPU may still be at work on. */
interface HeavyDrawing {
  readonly fence: WebGLSync;
  readonly triangleCount: number;
  readonly startMs: number;
}

/** Knows whether the GPU is still at work on a heavy drawing. */
export class GpuBacklog {
  private last: HeavyDrawing | undefined;
  /** Of the last wait. Asking the GPU takes time too, so it is not asked much too soon. */
  private msPerTriangle = 0;

  constructor(private readonly gl: WebGL2RenderingContext) {}

  /** Has the GPU start on what has just been drawn, which is so many triangles. */
  add(triangleCount: number): void {
    const { gl } = this;
    const isHeavy = triangleCount >= HEAVY_TRIANGLE_COUNT;
    const fence = isHeavy ? gl.fenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0) : null;
    gl.flush();
    if (!fence) return;

    if (this.last) gl.deleteSync(this.last.fence);
    this.last = { fence, triangleCount, startMs: performance.now() };
  }

  /** Resolves when the GPU has caught up. There is no promise if it already has. */
  whenCleared(): Promise<void> | undefined {
    const { last } = this;
    return last && this.isAtWorkOn(last) ? this.waitFor(last) : undefined;
  }

  /** A context that is lost gives no status, and so is not at work. */
  private isAtWorkOn({ fence }: HeavyDrawing): boolean {
    const { gl } = this;
    if (gl.getSyncParameter(fence, gl.SYNC_STATUS) === gl.UNSIGNALED) return true;

    gl.deleteSync(fence);
    this.last = undefined;
    return false;
  }

  private async waitFor(drawing: HeavyDrawing): Promise<void> {
    const { triangleCount, startMs } = drawing;
    let busyMs = performance.now() - startMs;
    const expectedMs = this.msPerTriangle * triangleCount;
    await sleep(FIRST_POLL_SHARE * expectedMs - busyMs);

    while (this.isAtWorkOn(drawing)) {
      busyMs = performance.now() - startMs;
      await sleep(NEXT_POLL_SHARE * busyMs);
    }
    // If it had finished at the first asking, it may have been a lot quicker than expected.
    this.msPerTriangle = Math.max(busyMs, expectedMs / 2) / triangleCount;
  }
}

function sleep(ms: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, Math.max(MIN_POLL_MS, ms)));
}
