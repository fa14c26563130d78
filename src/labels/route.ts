import { RADIANS } from '../../features/sphere.js';
import type { Pixel } from '../geometry/pixel.js';
import { edgeLength } from '../geometry/polyline.js';

/** A line in pixels, by distance along it. */
export class Route {
  /** To each vertex. */
  readonly distances = [0];

  constructor(readonly pairs: readonly number[]) {
    for (let i = 0; i < pairs.length - 2; i += 2)
      this.distances.push(this.length + edgeLength(pairs, i));
  }

  get length(): number {
    return this.distances[this.distances.length - 1];
  }

  /** The place at a distance, and the line's heading there in degrees clockwise from rightwards. */
  at(distance: number): Pixel & { angle: number } {
    const { pairs, distances } = this;
    const edge = this.edgeAt(distance);
    const share = (distance - distances[edge]) / (distances[edge + 1] - distances[edge]);
    const i = 2 * edge;
    return {
      x: pairs[i] + share * (pairs[i + 2] - pairs[i]),
      y: pairs[i + 1] + share * (pairs[i + 3] - pairs[i + 1]),
      angle: this.headingOf(edge),
    };
  }

  /** Whether, between two distances, the line nowhere turns by more than `maxDegrees` within `window`. */
  isGentle(from: number, to: number, window: number, maxDegrees: number): boolean {
    const { distances } = this;
    const turnAt = (vertex: number): number =>
      Math.abs(((this.headingOf(vertex) - this.headingOf(vertex - 1) + 540) % 360) - 180);
    let turned = 0;
    for (
      let vertex = this.edgeAt(from) + 1, oldest = vertex;
      distances[vertex] < to && vertex < distances.length - 1;
      vertex++
    ) {
      turned += turnAt(vertex);
      while (distances[vertex] - distances[oldest] > window) turned -= turnAt(oldest++);
      if (turned > maxDegrees) return false;
    }
    return true;
  }

  private headingOf(edge: number): number {
    const { pairs } = this;
    return (
      Math.atan2(pairs[2 * edge + 3] - pairs[2 * edge + 1], pairs[2 * edge + 2] - pairs[2 * edge]) /
      RADIANS
    );
  }

  private edgeAt(distance: number): number {
    let [low, high] = [0, this.distances.length - 1];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (this.distances[middle] <= distance) low = middle;
      else high = middle;
    }
    return low;
  }
}
