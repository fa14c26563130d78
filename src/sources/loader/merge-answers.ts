// A feature near the edge of a block comes back for several requests, each time as a new object.

import type { Feature } from '../../../features/feature.js';
import { Geometry } from '../../../features/geometry.js';

/** The features that a loader gave for one request, in order, by a key that tells them apart. */
export type Answer<F> = ReadonlyMap<string, F>;

interface OrderNode<F> {
  readonly feature: F;
  /** The feature just before it in each answer that has it. */
  readonly before: OrderNode<F>[];
  isVisited: boolean;
}

/** Gives keys to a loader's features. One that an earlier answer has is replaced by that object. */
export function createAnswer<F extends Feature<object>>(
  features: readonly F[],
  earlierAnswers: readonly Answer<F>[],
): Answer<F> {
  const answer = new Map<string, F>();
  const counts = new Map<string, number>();
  for (const feature of features) {
    // Features that are alike within one answer are still different ones, as two at one address.
    const identity = identityOf(feature);
    const count = (counts.get(identity) ?? 0) + 1;
    counts.set(identity, count);

    const key = `${count} ${identity}`;
    const earlier = earlierAnswers.find((other) => other.has(key));
    answer.set(key, earlier?.get(key) ?? feature);
  }
  return answer;
}

/** An id is not enough by itself, because some servers number each answer's features afresh. */
function identityOf(feature: Feature<object>): string {
  const identity = `${feature.constructor.name} ${feature.id ?? ''} ${feature.bounds().join()}`;
  const { geometry } = feature as { geometry?: unknown };
  if (feature.id !== undefined || !(geometry instanceof Geometry)) return identity;

  // The two diagonals of a box have the same bounds.
  const { coordinates, offsets } = geometry;
  const [start] = offsets;
  return `${identity} ${coordinates[start]} ${coordinates[start + 1]} ${offsets.at(-1)! - start}`;
}

/**
 * Joins some answers, with each feature once. The order of every answer is kept, so that features
 * overlap in the same way in every tile. If answers disagree on the order, some of it is lost.
 */
export function mergeAnswers<F>(answers: readonly Answer<F>[]): F[] {
  const nodes = linkAnswers(answers);
  const merged: F[] = [];

  // A topological sort, by a depth-first search with a stack of its own.
  for (const first of nodes) {
    const stack = first.isVisited ? [] : [first];
    while (stack.length > 0) {
      const node = stack[stack.length - 1];
      node.isVisited = true;
      const unvisited = node.before.find(({ isVisited }) => !isVisited);
      if (unvisited) {
        stack.push(unvisited);
      } else {
        stack.pop();
        merged.push(node.feature);
      }
    }
  }
  return merged;
}

function linkAnswers<F>(answers: readonly Answer<F>[]): Iterable<OrderNode<F>> {
  const nodes = new Map<string, OrderNode<F>>();
  for (const answer of answers) {
    let previous: OrderNode<F> | undefined;
    for (const [key, feature] of answer) {
      const node = nodes.get(key) ?? { feature, before: [], isVisited: false };
      nodes.set(key, node);
      if (previous) node.before.push(previous);
      previous = node;
    }
  }
  return nodes.values();
}
