// A new style often changes nothing but colours. Cutting shapes into triangles is then not done
// again: a log of the calls that made some meshes tells which of their records get which colour.

import type { Path } from '../../geometry/path.js';
import type { Fill, Stroke } from '../../style/style.js';
import type { Step } from './draw-steps.js';
import type { MeshData } from './records.js';

/** A fill or a stroke of one colour, and the records that it made. */
export interface LoggedShape {
  readonly kind: 'fill' | 'stroke';
  readonly path: Path;
  readonly paint: Fill | Stroke;
  /** An index in the log's `meshes`. */
  readonly meshIndex: number;
  /** The index of the first word of its records, and of the word after them. */
  readonly start: number;
  readonly end: number;
}

/** How some steps were made. There is a log only if they are all plain fills and strokes. */
export interface MeshLog {
  readonly steps: Step<MeshData>[];
  readonly meshes: readonly MeshData[];
  readonly shapes: readonly LoggedShape[];
}

/** Whether two paths are the same figure in the same place. */
export function isSamePath(a: Path, b: Path): boolean {
  const isSameAnchor = a.anchor?.x === b.anchor?.x && a.anchor?.y === b.anchor?.y;
  const { transform: one } = a;
  const { transform: other } = b;
  const isSameTurn = one.a === other.a && one.b === other.b;
  const isSameShift = one.dx === other.dx && one.dy === other.dy;
  return a.figure === b.figure && isSameTurn && isSameShift && isSameAnchor;
}

/** Whether two fills or strokes differ in nothing but their colour and opacity. */
export function differOnlyInColor(a: object, b: object): boolean {
  return hasFieldsOf(a, b) && hasFieldsOf(b, a);
}

function hasFieldsOf(a: object, b: object): boolean {
  for (const name in b) {
    if (name === 'color' || name === 'opacity') continue;
    const value: unknown = a[name as keyof object];
    const wanted: unknown = b[name as keyof object];
    const isSameList = Array.isArray(value) && String(value) === String(wanted);
    if (value !== wanted && !isSameList) return false;
  }
  return true;
}
