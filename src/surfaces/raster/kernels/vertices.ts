// How the kernels read geometry. In memory, a vertex is two doubles: x and y in device pixels. A
// path's vertices follow one another. Loaded into a vector, a vertex is called a point.

export const VERTEX_BYTES: i32 = 16;
const VERTEX_Y: usize = 8;

/** The x of the vertex at an address. */
// inline
export function vertexX(vertex: usize): f64 {
  return load<f64>(vertex);
}

/** The y of the vertex at an address. */
// inline
export function vertexY(vertex: usize): f64 {
  return load<f64>(vertex, VERTEX_Y);
}

/** The x of a vector of two doubles. */
// inline
export function pointX(point: v128): f64 {
  return f64x2.extract_lane(point, 0);
}

/** The y of a vector of two doubles. */
// inline
export function pointY(point: v128): f64 {
  return f64x2.extract_lane(point, 1);
}

/** The address after a ring's last vertex. `ringEnds` counts the vertices up to each end. */
// inline
export function ringEnd(vertices: usize, ringEnds: usize, ring: i32): usize {
  const vertexCount = load<i32>(ringEnds + ring * sizeof<i32>());
  return vertices + vertexCount * VERTEX_BYTES;
}
