/** A side or corner of a box, or its centre. */
export type Anchor =
  | 'center'
  | 'left'
  | 'right'
  | 'top'
  | 'bottom'
  | 'top-left'
  | 'top-right'
  | 'bottom-left'
  | 'bottom-right';

/** Where an anchor is in its box, as fractions from 0 to 1 of the width and of the height. */
export function anchorFractions(anchor: Anchor = 'center'): [fromLeft: number, fromTop: number] {
  return [fractionFromLeft(anchor), fractionFromTop(anchor)];
}

function fractionFromLeft(anchor: Anchor): number {
  if (anchor.endsWith('left')) return 0;
  if (anchor.endsWith('right')) return 1;
  return 0.5;
}

function fractionFromTop(anchor: Anchor): number {
  if (anchor.startsWith('top')) return 0;
  if (anchor.startsWith('bottom')) return 1;
  return 0.5;
}
