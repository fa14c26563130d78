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

/** Knows whether the GPU is still at work on a heavy drawing. */
export class GpuBacklog {
  private clearing: Promise<void> | undefined;
  /** Of the last heavy drawing. Asking the GPU takes time too, so it is not asked much too soon. */
  private msPerTriangle = 0;

  constructor(private readonly gl: WebGL2RenderingContext) {}

  /** Has the GPU start on what has just been drawn, which is so many triangles. */
  add(triangleCount: number): void {
    const { gl } = this;
    const isHeavy = triangleCount >= HEAVY_TRIANGLE_COUNT;
    const fence = isHeavy ? gl.fenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0) : null;
    gl.flush();
    if (!fence) return;

    const clearing = this.waitFor(fence, triangleCount).then(() => {
      if (this.clearing === clearing) this.clearing = undefined;
    });
    this.clearing = clearing;
  }

  /** Resolves when the GPU has caught up. There is no promise if it already has. */
  whenCleared(): Promise<void> | undefined {
    return this.clearing;
  }

  /** A context that is lost gives no status, and so ends the wait too. */
  private async waitFor(fence: WebGLSync, triangleCount: number): Promise<void> {
    const { gl } = this;
    const startMs = performance.now();
    let lastBusyMs = 0;
    await sleep(FIRST_POLL_SHARE * this.msPerTriangle * triangleCount);
    while (gl.getSyncParameter(fence, gl.SYNC_STATUS) === gl.UNSIGNALED) {
      lastBusyMs = performance.now() - startMs;
      await sleep(NEXT_POLL_SHARE * lastBusyMs);
    }
    gl.deleteSync(fence);

    // If it had finished at the first asking, it may have been a lot quicker than that.
    this.msPerTriangle = lastBusyMs > 0 ? lastBusyMs / triangleCount : this.msPerTriangle / 2;
  }
}

function sleep(ms: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, Math.max(MIN_POLL_MS, ms)));
}
