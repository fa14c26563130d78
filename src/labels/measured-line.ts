import { RADIANS } from '../../features/sphere.js';
import type { Pixel } from '../geometry/pixel.js';
import { edgeLength } from '../geometry/pairs.js';

/** A point on a line, with the direction of the line there. */
export interface LinePoint extends Pixel {
  /** Degrees clockwise from rightwards. */
  readonly angle: number;
}

/** A line in pixels, on which places are found by their distance from its start. */
export class MeasuredLine {
  /** The distance from the start to each vertex. Edge n runs from vertex n to vertex n + 1. */
  readonly distances = [0];

  constructor(
    /** The x and y of each vertex. Without `angles`, no vertex may repeat the one before it. */
    readonly pairs: readonly number[],
    /** The direction to report for each edge, in place of its own. */
    private readonly angles?: readonly number[],
  ) {
    for (let i = 0; i < pairs.length - 2; i += 2) {
      this.distances.push(this.length + edgeLength(pairs, i));
    }
  }

  get length(): number {
    return this.distances[this.distances.length - 1];
  }

  get edgeCount(): number {
    return this.distances.length - 1;
  }

  /** The point at a distance. Beyond either end, the line is extended straight on. */
  pointAt(distance: number): LinePoint {
    const { pairs, distances } = this;
    const edge = this.edgeAt(distance);
    const lengthOfEdge = distances[edge + 1] - distances[edge];
    const fraction = lengthOfEdge > 0 ? (distance - distances[edge]) / lengthOfEdge : 0;
    const i = 2 * edge;
    return {
      x: pairs[i] + fraction * (pairs[i + 2] - pairs[i]),
      y: pairs[i + 1] + fraction * (pairs[i + 3] - pairs[i + 1]),
      angle: this.angleOfEdge(edge),
    };
  }

  /**
   * Whether, between two distances, the turns within any `windowPx` of the line add up to more
   * than `maxDegrees`. The window slides along: each vertex adds its turn to a running sum, and
   * takes it away again when it drops out behind.
   */
  bendsSharply(from: number, to: number, windowPx: number, maxDegrees: number): boolean {
    const { distances, edgeCount } = this;
    const firstVertex = this.edgeAt(from) + 1;
    let oldestVertex = firstVertex;
    let degreesInWindow = 0;

    for (let vertex = firstVertex; vertex < edgeCount && distances[vertex] < to; vertex++) {
      degreesInWindow += this.turnAt(vertex);
      while (distances[vertex] - distances[oldestVertex] > windowPx) {
        degreesInWindow -= this.turnAt(oldestVertex);
        oldestVertex++;
      }
      if (degreesInWindow > maxDegrees) return true;
    }
    return false;
  }

  /** How far the line turns at a vertex, to either side: from 0 to 180 degrees. */
  private turnAt(vertex: number): number {
    const change = this.angleOfEdge(vertex) - this.angleOfEdge(vertex - 1);
    // This wraps the change into -180 to 180. Adding one and a half turns keeps it positive for %.
    const wrapped = ((change + 540) % 360) - 180;
    return Math.abs(wrapped);
  }

  /** The direction of an edge, in degrees clockwise from rightwards. */
  angleOfEdge(edge: number): number {
    if (this.angles) return this.angles[edge];

    const { pairs } = this;
    const i = 2 * edge;
    const dx = pairs[i + 2] - pairs[i];
    const dy = pairs[i + 3] - pairs[i + 1];
    return Math.atan2(dy, dx) / RADIANS;
  }

  /** Finds the edge that a distance is on, by binary search. */
  edgeAt(distance: number): number {
    let low = 0;
    let high = this.edgeCount;
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (this.distances[middle] <= distance) low = middle;
      else high = middle;
    }
    return low;
  }
}
