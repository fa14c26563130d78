import { checkedAmount } from '../../style/amount.js';
import { DEFAULT_RADIUS_PX, type Dot } from '../../style/style.js';
import type { Drafting } from './drafting.js';
import type { Item } from './page.js';

/** A dot about the origin. */
export function dotItems(
  { radius = DEFAULT_RADIUS_PX, color, opacity, stroke, blur = 0 }: Dot,
  drafting: Drafting,
): Item[] {
  const fill = drafting.color(color, opacity);
  const width = stroke ? checkedAmount(stroke.width ?? 1, "a dot's stroke width") : 0;
  const ring = drafting.color(stroke?.color, stroke?.opacity);
  const inner = checkedAmount(radius, "a dot's radius");
  if (width > 0 && ring[3] === 1 && blur === 0)
    return [
      {
        kind: 'figure',
        outline: inner + width / 2,
        fill,
        pen: { color: ring, width, cap: 'butt', join: 'round' },
      },
    ];
  // A dot that is smaller than its blur never gets to its full colour.
  const share = width === 0 && blur > inner ? inner / blur : 1;
  const discs = drafting
    .coats([fill[0], fill[1], fill[2], fill[3] * share * share * (3 - 2 * share)], blur * share)
    .flatMap(({ inset, color }): Item[] =>
      inset < inner && color[3] > 0
        ? [{ kind: 'figure', outline: inner - inset, fill: color }]
        : [],
    );
  const rings = drafting.coats(ring, blur).flatMap(({ inset, color }): Item[] => {
    const [from, to] = [Math.max(0, inner - blur + inset), inner + width - inset];
    return width > 0 && to > from
      ? [
          {
            kind: 'figure',
            outline: (from + to) / 2,
            pen: { color, width: to - from, cap: 'butt', join: 'round' },
          },
        ]
      : [];
  });
  return [...discs, ...rings];
}
