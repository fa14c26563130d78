import type { Path } from '../../geometry/path.js';
import { Transform } from '../../geometry/transform.js';
import type { Fill } from '../../style/style.js';
import { type Matrix, toMatrix } from './matrix.js';

type PatternImage = NonNullable<Fill['pattern']>;

/** The matrix that maps the pixels of a pattern, enlarged by `scale`, to a path that it fills. */
export function fillPatternMatrix(path: Path, pattern: PatternImage, scale: number): Matrix {
  const cssPixelsPerPixel = scale / (pattern.pixelRatio ?? 1);
  const toPage = path.patternGrid().after(new Transform(cssPixelsPerPixel, 0, 0, 0));

  // The pattern starts at the corner of the world, which may be too far away for the numbers in an
  // SVG or PDF viewer. Moving the start to the page by whole repeats leaves the picture the same.
  const pageCorner = toPage.inverse().apply(0, 0);
  const start = toPage.apply(
    pattern.width * Math.floor(pageCorner.x / pattern.width),
    pattern.height * Math.floor(pageCorner.y / pattern.height),
  );
  return { ...toMatrix(toPage), e: start.x, f: start.y };
}
