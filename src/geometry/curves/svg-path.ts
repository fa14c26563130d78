import svgpath from 'svgpath';
import { RADIANS } from '../../../features/sphere.js';
import { StyleError } from '../../errors/style-error.js';
import type { Point } from '../point.js';
import { Transform } from '../transform.js';
import type { PenCalls } from './pen.js';

/** An error quotes this many characters of the path data at most. */
const MAX_QUOTED_LENGTH = 60;

/** Draws the path data of an SVG, which is the value of a `d` attribute. */
export function drawSvgPath(pen: PenCalls, data: string): void {
  if (typeof data !== 'string') {
    throw new StyleError(`Path.fromSVG needs a string of SVG path data, not ${String(data)}`);
  }
  const path = svgpath(data);
  if (path.err) throw malformedPathError(data, path.err.replace('SvgPath: ', ''));

  // This leaves only absolute commands, and no curve that borrows a control point from the last.
  path.abs().unshort();
  path.iterate(([command, ...numbers], _index, x, y) => {
    if (!numbers.every(Number.isFinite)) throw malformedPathError(data, 'a number is too large');
    drawCommand(pen, command, numbers, { x, y });
  });
}

function drawCommand(pen: PenCalls, command: string, numbers: number[], from: Point): void {
  switch (command) {
    case 'M':
      pen.moveTo(numbers[0], numbers[1]);
      break;
    case 'L':
      pen.lineTo(numbers[0], numbers[1]);
      break;
    case 'H':
      pen.lineTo(numbers[0], from.y);
      break;
    case 'V':
      pen.lineTo(from.x, numbers[0]);
      break;
    case 'Q':
      pen.quadraticCurveTo(numbers[0], numbers[1], numbers[2], numbers[3]);
      break;
    case 'C':
      pen.bezierCurveTo(numbers[0], numbers[1], numbers[2], numbers[3], numbers[4], numbers[5]);
      break;
    case 'A':
      drawArc(pen, numbers, from);
      break;
    case 'Z':
      pen.closePath();
      break;
    default:
      // svgpath also reads "R", which was proposed for SVG 2 and then dropped.
      throw new StyleError(`SVG path data has no command ${command}`);
  }
}

/**
 * SVG gives an arc by its ends, and a pen takes its centre. This finds the centre in a space where
 * the ellipse is a circle of radius 1, and the origin is halfway between the ends.
 */
function drawArc(pen: PenCalls, numbers: number[], from: Point): void {
  const [givenRadiusX, givenRadiusY, degrees, largeFlag, sweepFlag, x, y] = numbers;
  if (x === from.x && y === from.y) return;
  if (givenRadiusX === 0 || givenRadiusY === 0) {
    pen.lineTo(x, y);
    return;
  }

  const middle = { x: (from.x + x) / 2, y: (from.y + y) / 2 };
  const toPixels = Transform.placing(middle, degrees);
  const start = toPixels.inverse().apply(from.x, from.y);

  // Radii that are too small to reach from one end to the other are enlarged until they do.
  const growth = Math.max(1, Math.hypot(start.x / givenRadiusX, start.y / givenRadiusY));
  const radiusX = Math.abs(givenRadiusX) * growth;
  const radiusY = Math.abs(givenRadiusY) * growth;
  const startX = start.x / radiusX;
  const startY = start.y / radiusY;

  const side = largeFlag === sweepFlag ? -1 : 1;
  const squaredHalfChord = startX * startX + startY * startY;
  const offset = side * Math.sqrt(Math.max(0, 1 / squaredHalfChord - 1));
  const centerX = offset * startY;
  const centerY = -offset * startX;

  const center = toPixels.apply(centerX * radiusX, centerY * radiusY);
  const startAngle = Math.atan2(startY - centerY, startX - centerX);
  const endAngle = Math.atan2(-startY - centerY, -startX - centerX);
  const rotation = degrees * RADIANS;
  pen.ellipse(center.x, center.y, radiusX, radiusY, rotation, startAngle, endAngle, !sweepFlag);
}

function malformedPathError(data: string, cause: string): StyleError {
  const quoted = data.length > MAX_QUOTED_LENGTH ? `${data.slice(0, MAX_QUOTED_LENGTH)}…` : data;
  return new StyleError(`malformed SVG path ${JSON.stringify(quoted)}: ${cause}`);
}
