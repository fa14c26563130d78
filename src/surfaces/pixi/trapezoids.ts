// Cuts the inside of any rings into trapezoids, by the non-zero rule. earcut cannot do this, since
// it needs rings that do not cross and has to be told which are holes.
//
// A level line sweeps down over the edges. It stops at each vertex and at each crossing, so between
// two stops the edges keep their order from left to right. Counting their windings then tells which
// pairs of edges have the inside between them. A trapezoid lasts as long as its pair does.

/** The sweep moves at least this many pixels at a time, so that it always gets past a crossing. */
const MIN_STEP_PX = 1 / 64;

/** An edge that is not level. */
export interface SweptEdge {
  readonly topX: number;
  readonly top: number;
  readonly bottom: number;
  readonly xPerY: number;
  /** 1 if its ring runs down along it, and -1 if up. */
  readonly winding: number;
}

/** The area between two edges, from one height to another. */
export interface Trapezoid {
  readonly left: SweptEdge;
  readonly right: SweptEdge;
  readonly top: number;
  bottom: number;
}

interface Edge extends SweptEdge {
  /** The last trapezoid that had this edge on its left. */
  trapezoid: Trapezoid | undefined;
}

/** Where an edge is at a height. */
export function xAt({ topX, top, xPerY }: SweptEdge, y: number): number {
  return topX + (y - top) * xPerY;
}

/** Trapezoids that do not overlap, and together cover the inside of some rings of x, y pairs. */
export function trapezoidsInside(rings: readonly (readonly number[])[]): Trapezoid[] {
  // The topmost edge is last, so that it can be popped.
  const waiting = rings.flatMap(edgesOf).sort((one, other) => other.top - one.top);
  const trapezoids: Trapezoid[] = [];
  let active: Edge[] = [];
  let y = waiting.at(-1)?.top ?? 0;

  while (waiting.length > 0 || active.length > 0) {
    while (waiting.length > 0 && waiting[waiting.length - 1].top <= y) {
      active.push(waiting.pop()!);
    }

    const nextVertexY = active.reduce(
      (least, edge) => Math.min(least, edge.bottom),
      waiting.at(-1)?.top ?? Infinity,
    );
    // The order is taken a little below the line, where edges that meet on the line have parted.
    const earliestStop = Math.min(nextVertexY, y + MIN_STEP_PX);
    const orderY = (y + earliestStop) / 2;
    active.sort((one, other) => xAt(one, orderY) - xAt(other, orderY));

    const stop = Math.max(earliestStop, Math.min(nextVertexY, firstCrossing(active, orderY)));
    coverInside(active, y, stop, trapezoids);
    active = active.filter((edge) => edge.bottom > stop);
    y = stop;
  }
  return trapezoids;
}

function edgesOf(ring: readonly number[]): Edge[] {
  const edges: Edge[] = [];
  let from = ring.length - 2;
  for (let to = 0; to < ring.length; to += 2) {
    const rise = ring[to + 1] - ring[from + 1];
    const upper = rise > 0 ? from : to;
    const lower = rise > 0 ? to : from;
    if (Math.abs(rise) > 0) {
      edges.push({
        topX: ring[upper],
        top: ring[upper + 1],
        bottom: ring[lower + 1],
        xPerY: (ring[to] - ring[from]) / rise,
        winding: Math.sign(rise),
        trapezoid: undefined,
      });
    }
    from = to;
  }
  return edges;
}

/** The height at which any two edges next cross. They are in their order at `y`. */
function firstCrossing(edges: readonly Edge[], y: number): number {
  let first = Infinity;
  for (let i = 1; i < edges.length; i++) {
    const closingSpeed = edges[i - 1].xPerY - edges[i].xPerY;
    const gap = xAt(edges[i], y) - xAt(edges[i - 1], y);
    if (closingSpeed > 0) first = Math.min(first, y + gap / closingSpeed);
  }
  return first;
}

/** Starts or extends a trapezoid for each part of a level strip that is inside. */
function coverInside(edges: Edge[], top: number, bottom: number, trapezoids: Trapezoid[]): void {
  let winding = 0;
  let left = edges[0];
  for (const edge of edges) {
    if (winding === 0) left = edge;
    winding += edge.winding;
    if (winding !== 0) continue;

    const above = left.trapezoid;
    if (above?.right === edge && above.bottom === top) {
      above.bottom = bottom;
    } else {
      left.trapezoid = { left, right: edge, top, bottom };
      trapezoids.push(left.trapezoid);
    }
  }
}
