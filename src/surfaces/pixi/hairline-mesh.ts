// A basemap has more edges of fills than anything else, so their hairlines are drawn as WebGL's own
// lines. Those take a quarter of the memory of a stroke's segments, and far less of the GPU's time.

import { type Box, growBox } from '../../geometry/box.js';
import { clipEdge } from '../../geometry/clip.js';
import { visibleLines } from '../../geometry/cull.js';
import type { Path } from '../../geometry/path.js';
import { simplifyGreedily } from '../../geometry/simplify-line.js';
import { MeshBuilder } from './mesh-builder.js';
import type { MeshData } from './records.js';
import { MAX_COORDINATE_PX, SIMPLIFY_TOLERANCE_PX } from './stroke-mesh.js';

/** Gathers the hairlines of one group's fills, so that all can be drawn at once. */
export class HairlineMeshes {
  private readonly builder = new MeshBuilder();
  private fullMeshes: MeshData[] = [];
  /** Of the fills whose hairlines have no colour of their own. */
  private fillColor: number | 'mixed' | undefined;

  /**
   * Whether a hairline in the colour of its fill can wait for the others. That holds only while all
   * those fills have one colour, since it would otherwise show through a later fill.
   */
  admits(color: number): boolean {
    this.fillColor ??= color;
    if (this.fillColor !== color) this.fillColor = 'mixed';
    return this.fillColor === color;
  }

  /** Adds those edges of a path, in device pixels, that meet `box`. */
  add(path: Path, box: Box, color: number): void {
    if (this.builder.isFull) this.fullMeshes = this.take();
    addEdges(this.builder, path, box, color);
  }

  /** The meshes of all that has been added since they were last taken. */
  take(): MeshData[] {
    const meshes = this.fullMeshes.splice(0);
    const last = this.builder.take(undefined);
    return last ? [...meshes, last] : meshes;
  }

  /** Starts on another group. */
  clear(): void {
    this.builder.clear();
    this.fullMeshes = [];
    this.fillColor = undefined;
  }
}

function addEdges(builder: MeshBuilder, path: Path, box: Box, color: number): void {
  const { left, top, right, bottom } = box;
  for (const line of visibleLines(path, box)) {
    const pairs = simplifyGreedily(line.pairs, SIMPLIFY_TOLERANCE_PX);
    // The index of the vertex at which the last edge ended, if that edge was added whole.
    let lastVertex: number | undefined;

    for (let start = 0; start + 2 < pairs.length; start += 2) {
      const x0 = pairs[start];
      const y0 = pairs[start + 1];
      const x1 = pairs[start + 2];
      const y1 = pairs[start + 3];
      const isBeside = Math.max(x0, x1) < left || Math.min(x0, x1) > right;
      const isOutside = isBeside || Math.max(y0, y1) < top || Math.min(y0, y1) > bottom;
      const furthest = Math.max(Math.abs(x0), Math.abs(y0), Math.abs(x1), Math.abs(y1));

      if (isOutside || furthest >= MAX_COORDINATE_PX) {
        if (!isOutside) addClippedEdge(builder, [x0, y0, x1, y1], box, color);
        lastVertex = undefined;
        continue;
      }
      const from = lastVertex ?? builder.addVertex(x0, y0, color);
      lastVertex = builder.addVertex(x1, y1, color);
      builder.addEdge(from, lastVertex);
    }
  }
}

function addClippedEdge(builder: MeshBuilder, edge: number[], box: Box, color: number): void {
  const [x0, y0, x1, y1] = edge;
  const shares = clipEdge(x0, y0, x1, y1, growBox(box, 1));
  if (!shares) return;

  const [from, to] = shares.map((share) =>
    builder.addVertex(x0 + share * (x1 - x0), y0 + share * (y1 - y0), color),
  );
  builder.addEdge(from, to);
}
