import type { Path } from '../../geometry/path.js';
import { Colors } from '../../style/color.js';
import type { Fill, Stroke } from '../../style/style.js';
import { type Group, Surface } from '../surface.js';
import { differOnlyInColor, isSamePath, type LoggedShape, type MeshLog } from './mesh-log.js';
import { hasEffect, isTranslucent } from './mesh-surface.js';
import { FIELD, recordLengthAt } from './records.js';

/** Takes drawing calls, and finds out whether they are those of a log in other colours. */
export class RecoloringSurface extends Surface {
  /** Whether a call has differed in more than its colour. No more calls are needed then. */
  hasFailed = false;
  private readonly colors = new Colors();
  /** For each of the log's shapes so far. */
  private readonly newColors: number[] = [];

  constructor(private readonly log: MeshLog) {
    super();
  }

  fill(path: Path, fill: Fill): void {
    this.match('fill', path, fill);
  }

  stroke(path: Path, stroke: Stroke): void {
    if (stroke.width !== 0) this.match('stroke', path, stroke);
  }

  dot(): void {
    this.hasFailed = true;
  }

  image(): void {
    this.hasFailed = true;
  }

  override text(): void {
    this.hasFailed = true;
  }

  openGroup(group: Group): void {
    if (hasEffect(group)) this.hasFailed = true;
  }

  closeGroup(): void {}

  /**
   * If all calls have matched, it writes their colours into the log's meshes, and returns true. The
   * copies of those meshes that are on the GPU keep their old colours.
   */
  finish(): boolean {
    const { meshes, shapes } = this.log;
    if (this.hasFailed || this.newColors.length !== shapes.length) return false;

    for (const [index, { meshIndex, start, end }] of shapes.entries()) {
      if (start < end) writeColor(meshes[meshIndex].texels, start, end, this.newColors[index]);
    }
    return true;
  }

  private match(kind: LoggedShape['kind'], path: Path, paint: Fill | Stroke): void {
    if (this.hasFailed) return;

    const color = this.colors.pack(paint.color, paint.opacity);
    // What cannot be seen was not logged.
    if (color === 0 && hasOnlyColor(paint)) return;

    const logged = this.log.shapes.at(this.newColors.length);
    const isSame =
      logged?.kind === kind &&
      isSamePath(logged.path, path) &&
      differOnlyInColor(logged.paint, paint);
    if (!isSame) {
      this.hasFailed = true;
      return;
    }

    // A translucent stroke needs a mesh that was made for one.
    const needsDepth = kind === 'stroke' && isTranslucent(color) && logged.start < logged.end;
    if (needsDepth && !this.log.meshes[logged.meshIndex].needsDepth) this.hasFailed = true;
    this.newColors.push(color);
  }
}

function hasOnlyColor({ pattern, gradient, hatch, hairline }: Fill): boolean {
  return !(pattern ?? gradient ?? hatch ?? hairline);
}

function writeColor(words: Uint32Array, start: number, end: number, color: number): void {
  if (words[start + FIELD.color] === color) return;

  for (let record = start; record < end; record += recordLengthAt(words, record)) {
    words[record + FIELD.color] = color;
  }
}
