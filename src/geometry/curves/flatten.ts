// Turns curves into straight edges.
//
// Each curve is cut at even steps of its parameter, and the number of steps depends only on the
// tolerance. So every tile finds the same vertices. Where a very long curve is out of view, one
// edge (a "shortcut") takes the place of many steps.

import { type Box, boxAround, boxesMeet, growBox } from '../box.js';
import { edgeLength } from '../pairs.js';
import type { Point } from '../point.js';
import type { Polyline } from '../polyline.js';
import { Shape } from '../shape.js';
import { curveLength } from './curve-length.js';
import type { Curve } from './curve.js';

/** A curve of no more steps than this is quicker to flatten whole. */
const MAX_STEPS_WITHOUT_SHORTCUTS = 256;
/** The most steps of a curve that is flattened whole, which is enough for 100 million pixels. */
const MAX_STEPS_OF_WHOLE_CURVE = 2 ** 16;
const MAX_STEPS = 2 ** 30;
/** An open line's first and last edges are this share of a step, so that its caps face true. */
const END_STEP_SHARE = 0.25;

/** Curves that run on from each other. There is at least one. */
export interface Subpath {
  readonly curves: readonly Curve[];
  /** If it is closed, its last curve ends where its first starts. */
  readonly isClosed: boolean;
}

/** A subpath as straight edges. */
interface FlatPart {
  readonly pairs: number[];
  readonly isClosed: boolean;
  /** In order along the part. */
  readonly shortcuts: Shortcut[];
}

interface Shortcut {
  /** The index of the edge in its part's pairs. */
  readonly edge: number;
  /** The length of the stretch of curve that it stands for. */
  readonly length: number;
}

/** Whether a curve with this bend has so many steps that it is flattened only near the view. */
export function takesShortcuts(bend: number, tolerance: number): boolean {
  return stepsNeeded(bend, tolerance) > MAX_STEPS_WITHOUT_SHORTCUTS;
}

/**
 * Makes a shape that is within `tolerance` of some subpaths. With a box, that holds only inside the
 * box. All lengths are in the subpaths' own units.
 */
export function flatten(subpaths: readonly Subpath[], tolerance: number, box?: Box): Shape {
  const parts = subpaths.map((subpath) => flattenSubpath(subpath, tolerance, box));
  const isClosed = parts.every((part) => part.isClosed);
  const partPairs = parts.map(({ pairs }) => pairs);
  const shape = Shape.of(partPairs, { isClosed });

  const isOrdinary = parts.every((part) => part.isClosed === isClosed && !part.shortcuts.length);
  return isOrdinary ? shape : shape.withLines(parts.flatMap(linesBetweenShortcuts));
}

/** A box that holds the stretch of a curve between two values of its parameter. */
export function boxAroundStretch(curve: Curve, from: number, to: number): Box {
  const chordBox = boxAround([curve.pointAt(from), curve.pointAt(to)]);
  return growBox(chordBox, (curve.bend * (to - from) ** 2) / 8);
}

function stepsNeeded(bend: number, tolerance: number): number {
  return Math.max(1, Math.ceil(Math.sqrt(bend / (8 * tolerance))));
}

function flattenSubpath({ curves, isClosed }: Subpath, tolerance: number, box?: Box): FlatPart {
  const { start } = curves[0];
  const pairs = [start.x, start.y];
  const part: FlatPart = { pairs, isClosed, shortcuts: [] };

  for (let i = 0; i < curves.length; i++) {
    const curve = curves[i];
    if (curve.bend === 0) {
      addVertex(pairs, curve.end);
    } else {
      const startsLine = !isClosed && i === 0;
      const endsLine = !isClosed && i === curves.length - 1;
      addCurve(part, curve, { tolerance, box, startsLine, endsLine });
    }
  }

  // Rounding may have left a ring's end a hair from its start.
  if (isClosed) {
    pairs[pairs.length - 2] = start.x;
    pairs[pairs.length - 1] = start.y;
  }
  return part;
}

interface CurveOptions {
  readonly tolerance: number;
  readonly box: Box | undefined;
  readonly startsLine: boolean;
  readonly endsLine: boolean;
}

/** Adds all of a curve's vertices but the first. */
function addCurve(part: FlatPart, curve: Curve, options: CurveOptions): void {
  const { tolerance, box, startsLine, endsLine } = options;
  const { pairs, shortcuts } = part;
  const maxSteps = box ? MAX_STEPS : MAX_STEPS_OF_WHOLE_CURVE;
  const stepCount = Math.min(maxSteps, stepsNeeded(curve.bend, tolerance));

  const addStep = (step: number): void => {
    const isLast = step === stepCount - 1;
    if (startsLine && step === 0) addVertex(pairs, curve.pointAt(END_STEP_SHARE / stepCount));
    if (endsLine && isLast) addVertex(pairs, curve.pointAt(1 - END_STEP_SHARE / stepCount));
    addVertex(pairs, isLast ? curve.end : curve.pointAt((step + 1) / stepCount));
  };

  const addStepsNear = (nearBox: Box, firstStep: number, endStep: number): void => {
    const from = firstStep / stepCount;
    const to = endStep / stepCount;
    if (endStep - firstStep === 1) {
      addStep(firstStep);
    } else if (boxesMeet(boxAroundStretch(curve, from, to), nearBox)) {
      const middleStep = Math.floor((firstStep + endStep) / 2);
      addStepsNear(nearBox, firstStep, middleStep);
      addStepsNear(nearBox, middleStep, endStep);
    } else {
      shortcuts.push({ edge: pairs.length - 2, length: curveLength(curve, from, to) });
      addVertex(pairs, curve.pointAt(to));
    }
  };

  if (box && stepCount > MAX_STEPS_WITHOUT_SHORTCUTS) {
    addStepsNear(box, 0, stepCount);
    return;
  }
  for (let step = 0; step < stepCount; step++) {
    addStep(step);
  }
}

function addVertex(pairs: number[], { x, y }: Point): void {
  pairs.push(x, y);
}

/** The stretches of a part that follow its curves, each with its true distance along them. */
function linesBetweenShortcuts({ pairs, isClosed, shortcuts }: FlatPart): Polyline[] {
  const stretches: { pairs: number[]; distance: number }[] = [];
  const lastVertex = pairs.length - 2;
  let start = 0;
  let distance = 0;
  for (const { edge, length } of [...shortcuts, { edge: lastVertex, length: 0 }]) {
    if (edge > start) stretches.push({ pairs: pairs.slice(start, edge + 2), distance });
    for (let i = start; i < edge; i += 2) {
      distance += edgeLength(pairs, i);
    }
    distance += length;
    start = edge + 2;
  }

  // A ring that has been cut runs on into its first edge, so that its first vertex keeps its join.
  const isCut = shortcuts.length > 0;
  const isCutAtJoin = shortcuts[0]?.edge === 0 || shortcuts.at(-1)?.edge === lastVertex - 2;
  if (isClosed && isCut && !isCutAtJoin) stretches.at(-1)!.pairs.push(pairs[2], pairs[3]);

  const isWholeRing = isClosed && !isCut;
  return stretches.map((stretch) => ({ ...stretch, isClosed: isWholeRing, wholeLength: distance }));
}
