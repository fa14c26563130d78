// WebGL calls go into a queue, and return at once. But when that queue is full, or a call needs an
// answer, the page stands still until the GPU has caught up. So after heavy drawing, more is not
// sent until the GPU says that it has finished.

/** Even a GPU in software draws this many triangles in about the time of a frame or two. */
const HEAVY_TRIANGLE_COUNT = 20_000;
const POLL_MS = 4;

/** Knows whether the GPU is still at work on a heavy drawing. */
export class GpuBacklog {
  private clearing: Promise<void> | undefined;

  constructor(private readonly gl: WebGL2RenderingContext) {}

  /** Has the GPU start on what has just been drawn, which is so many triangles. */
  add(triangleCount: number): void {
    const { gl } = this;
    const isHeavy = triangleCount >= HEAVY_TRIANGLE_COUNT;
    const fence = isHeavy ? gl.fenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0) : null;
    gl.flush();
    if (!fence) return;

    const clearing = this.waitFor(fence).then(() => {
      if (this.clearing === clearing) this.clearing = undefined;
    });
    this.clearing = clearing;
  }

  /** Resolves when the GPU has caught up. There is no promise if it already has. */
  whenCleared(): Promise<void> | undefined {
    return this.clearing;
  }

  /** A context that is lost gives no status, and so ends the wait too. */
  private async waitFor(fence: WebGLSync): Promise<void> {
    const { gl } = this;
    while (gl.getSyncParameter(fence, gl.SYNC_STATUS) === gl.UNSIGNALED) {
      await new Promise((resolve) => setTimeout(resolve, POLL_MS));
    }
    gl.deleteSync(fence);
  }
}
