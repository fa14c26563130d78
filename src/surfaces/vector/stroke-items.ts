import { clipLine } from '../../geometry/clip.js';
import { dashesOf } from '../../geometry/dash.js';
import type { Path } from '../../geometry/path.js';
import { type Box, grownBox } from '../../geometry/pixel.js';
import { edgeLength, type Polyline } from '../../geometry/polyline.js';
import { checkedAmount } from '../../style/amount.js';
import { gradientColors } from '../../style/gradient.js';
import { strokeReach } from '../../style/reach.js';
import { DEFAULT_MITER_LIMIT, type Gradient, type Stroke } from '../../style/style.js';
import { capCode, isDashed, joinCode, strokeParts } from '../stroke-parts.js';
import type { Drafting } from './drafting.js';
import { type Figure, type Item, type Pen, segmentsOf } from './page.js';

const GRADIENT_STEPS = 128;
const MIN_STEP_PX = 2;
const MIN_BLUR_PX = 0.01;
/** Pieces of a line overlap by this much, so that no seam shows. */
const OVERLAP_PX = 0.75;

export function penOf(stroke: Stroke, drafting: Drafting): Pen {
  const { width = 1, miterLimit = DEFAULT_MITER_LIMIT } = stroke;
  const [cap, join] = [
    (['round', 'butt', 'square'] as const)[capCode(stroke)],
    (['round', 'miter', 'bevel'] as const)[joinCode(stroke)],
  ];
  return {
    color: drafting.color(stroke.color, stroke.opacity),
    width: checkedAmount(width, "a stroke's width"),
    cap,
    join,
    miterLimit: join === 'miter' ? Math.max(1, miterLimit) : undefined,
  };
}

/** What shows of a stroke in a box. Its dashes are the format's own, so that they can be edited. */
export function strokeItems(path: Path, stroke: Stroke, box: Box, drafting: Drafting): Item[] {
  const { gap, offset = 0, width = 1, blur = 0, gradient, pattern } = stroke;
  const pen = penOf(stroke, drafting);
  if (gap) {
    drafting.approximates("a line's gap", 'two lines');
    return [-1, 1].flatMap((side) =>
      strokeItems(
        path,
        { ...stroke, gap: 0, offset: offset + (side * (gap + width)) / 2 },
        box,
        drafting,
      ),
    );
  }
  const dash = isDashed(stroke) && !gradient && !pattern ? stroke.dash : undefined;
  const near = grownBox(box, strokeReach(stroke) + 1);
  const parts = strokeParts(path, stroke, box, { leavesDashes: dash !== undefined });
  const lines = parts.lines.flatMap((line) => clipLine(line, near));
  const figureOf = (some: readonly Polyline[], own: Pen): Figure[] => {
    // Dashes go by a line's length, which simplifying would shorten.
    const outline = some.flatMap(({ pairs, isClosed }) =>
      segmentsOf(
        [dash ? pairs : drafting.simplified(pairs.length === 2 ? [...pairs, ...pairs] : pairs)],
        isClosed,
      ),
    );
    return outline.length > 0 && own.width > 0 ? [{ kind: 'figure', outline, pen: own }] : [];
  };
  const paint = (own: Pen): Item[] => {
    const heads: Item[] =
      parts.arrowheads.length > 0
        ? [{ kind: 'figure', outline: segmentsOf(parts.arrowheads, true), fill: own.color }]
        : [];
    if (!dash) return [...figureOf(lines, own), ...heads];
    const period = dash.reduce((sum, length) => sum + length) * (1 + (dash.length % 2));
    const [fresh, resumed] = [true, false].map((is) =>
      lines.filter(({ distance }) => (distance === 0) === is),
    );
    return [
      ...figureOf(fresh, { ...own, dash }),
      ...resumed.flatMap((line) =>
        figureOf([line], { ...own, dash, dashOffset: line.distance % period }),
      ),
      ...heads,
    ];
  };
  /** Several translucent parts are made solid and faded together, so that they do not darken where they meet. */
  const asOne = (items: Item[], opacity: number): Item[] =>
    opacity < 1 && items.length > 0 ? [{ kind: 'folder', items, opacity }] : items;

  if (pattern && !(width * (stroke.patternScale ?? 1) > 0)) return [];
  if (pattern)
    return asOne(
      lines.flatMap((line) => patterned(line, stroke, drafting)),
      stroke.opacity ?? 1,
    );
  if (gradient)
    return asOne(
      lines.flatMap((line) =>
        graded(line, gradient, pen, drafting).flatMap(([piece, own]) => figureOf([piece], own)),
      ),
      stroke.opacity ?? 1,
    );
  // A line whose fades meet in its middle never gets to its full colour.
  const radius = width / 2 + 0.5;
  const peak = blur > MIN_BLUR_PX && width > 0 ? Math.min(1, radius / (1 + blur)) : 1;
  const fade = peak < 1 ? Math.min(blur, radius) : blur;
  const outerWidth = peak < 1 ? radius + fade : width;
  return drafting
    .coats([pen.color[0], pen.color[1], pen.color[2], pen.color[3] * peak], fade)
    .flatMap(({ inset, color }) => {
      const items = paint({ ...pen, color, width: outerWidth - 2 * inset });
      return items.length > 1 && color[3] < 1
        ? asOne(
            paint({
              ...pen,
              color: [color[0], color[1], color[2], 1],
              width: outerWidth - 2 * inset,
            }),
            color[3],
          )
        : items;
    });
}

/** The pieces of a line, each in one colour. Those at its ends have its caps, and lie underneath. */
function graded(
  line: Polyline,
  gradient: Gradient,
  pen: Pen,
  drafting: Drafting,
): [Polyline, Pen][] {
  drafting.approximates("a line's gradient", 'steps');
  const colorAt = gradientColors(gradient);
  const step = Math.max(MIN_STEP_PX, line.wholeLength / GRADIENT_STEPS);
  const everywhere = { left: -Infinity, top: -Infinity, right: Infinity, bottom: Infinity };
  const pieces = [0, step]
    .flatMap((shift) =>
      dashesOf(
        { ...line, distance: line.distance + shift, wholeLength: Infinity },
        [step + OVERLAP_PX, step - OVERLAP_PX],
        everywhere,
      ).map((piece) => ({ ...piece, distance: piece.distance - shift })),
    )
    .sort((a, b) => a.distance - b.distance);
  const penAt = ({ distance }: Polyline, cap: Pen['cap']): Pen => ({
    ...pen,
    cap,
    color: colorAt((distance + step / 2) / line.wholeLength),
  });
  const ends =
    pen.cap === 'butt' || pieces.length === 0 ? [] : [pieces[0], pieces[pieces.length - 1]];
  return [
    ...ends.map((piece): [Polyline, Pen] => [piece, penAt(piece, pen.cap)]),
    ...pieces.map((piece): [Polyline, Pen] => [piece, penAt(piece, 'butt')]),
  ];
}

/** A strip of the pattern for each edge, cut to meet the next. */
function patterned(
  { pairs, distance }: Polyline,
  { pattern, width = 1, patternScale = 1 }: Stroke,
  drafting: Drafting,
): Figure[] {
  drafting.approximates("a line's pattern", 'straight strips');
  const across = width / pattern!.height;
  const along = across * patternScale;
  const headingOf = (i: number): number[] =>
    i < 0 || i >= pairs.length - 2
      ? []
      : [0, 1].map((axis) => (pairs[i + 2 + axis] - pairs[i + axis]) / (edgeLength(pairs, i) || 1));
  const strips: Figure[] = [];
  for (
    let i = 0, travelled = distance;
    i < pairs.length - 2;
    travelled += edgeLength(pairs, i), i += 2
  ) {
    const [x, y] = headingOf(i);
    const [start, end] = [headingOf(i - 2), headingOf(i + 2)].map(
      ([otherX = x, otherY = y], side) => {
        const slant = Math.max(
          -1.5,
          Math.min(1.5, (x * otherY - y * otherX) / (1 + x * otherX + y * otherY || 1e-9)),
        );
        return [1, -1].map((hand) => [
          pairs[i + 2 * side] + (hand * width * (-y - slant * x)) / 2,
          pairs[i + 2 * side + 1] + (hand * width * (x - slant * y)) / 2,
        ]);
      },
    );
    const back = travelled % (pattern!.width * along);
    const matrix = [
      x * along,
      y * along,
      -y * across,
      x * across,
      pairs[i] - x * back + (y * width) / 2,
      pairs[i + 1] - y * back - (x * width) / 2,
    ] as const;
    if (x !== 0 || y !== 0)
      strips.push({
        kind: 'figure',
        outline: segmentsOf([[...start.flat(), ...end.reverse().flat()]], true),
        tiling: { bitmap: pattern!, matrix, opacity: 1 },
      });
  }
  return strips;
}
