const SIDE_PX = 16;

const RED = [220, 50, 40];
const GREEN = [40, 160, 70];
const BLUE = [40, 90, 220];
const YELLOW = [240, 200, 30];

const QUARTER_COLORS = [
  [RED, GREEN],
  [YELLOW, BLUE],
];

function colorAt(x, y) {
  const row = y < SIDE_PX / 2 ? 0 : 1;
  const column = x < SIDE_PX / 2 ? 0 : 1;

  const middle = (SIDE_PX - 1) / 2;
  const isInMiddleSquare = Math.abs(x - middle) < 2 && Math.abs(y - middle) < 2;
  const alpha = isInMiddleSquare ? 60 : 255;
  return [...QUARTER_COLORS[row][column], alpha];
}

function paintQuarters() {
  const data = new Uint8Array(4 * SIDE_PX * SIDE_PX);
  for (let y = 0; y < SIDE_PX; y++) {
    for (let x = 0; x < SIDE_PX; x++) {
      data.set(colorAt(x, y), 4 * (y * SIDE_PX + x));
    }
  }
  return { width: SIDE_PX, height: SIDE_PX, data };
}

/**
 * A small image that shows any flip or turn. It has red, green, blue and yellow quarters, clockwise
 * from the top left, and a translucent square in the middle.
 */
export const QUARTERS = paintQuarters();
