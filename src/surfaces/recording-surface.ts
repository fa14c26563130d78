import type { Bitmap } from '../../features/bitmap.js';
import type { Path } from '../geometry/path.js';
import type { Pixel } from '../geometry/pixel.js';
import type { Dot, Fill, Stroke } from '../style/style.js';
import {
  type Corners,
  type Group,
  type ImageOptions,
  type Lettering,
  shiftLettering,
  Surface,
} from './surface.js';

/** Repeats some drawing on a surface, moved by `shift`. */
type Replay = (surface: Surface, shift: Pixel) => void;

/** What was drawn during one call of `record`. */
export interface Recording {
  readonly paint: Replay;
  /** The first point at which any of it is fixed to the map, if there is one. */
  readonly anchor: Pixel | undefined;
}

/**
 * The surface on which renderers are run to gather their labels. It ignores what is drawn on it,
 * except during `record`.
 */
export class RecordingSurface extends Surface {
  private calls: Replay[] | undefined;
  private anchor: Pixel | undefined;

  get isRecording(): boolean {
    return this.calls !== undefined;
  }

  /** Runs `draw`, and keeps what it draws. */
  record(draw: () => void): Recording {
    const calls: Replay[] = [];
    this.calls = calls;
    this.anchor = undefined;
    try {
      draw();
    } finally {
      this.calls = undefined;
    }

    const paint: Replay = (surface, shift) => {
      for (const call of calls) {
        call(surface, shift);
      }
    };
    return { paint, anchor: this.anchor };
  }

  fill(path: Path, fill: Fill): void {
    this.anchor ??= path.anchor;
    this.calls?.push((surface, shift) => surface.fill(path.shifted(shift), fill));
  }

  stroke(path: Path, stroke: Stroke): void {
    this.anchor ??= path.anchor;
    this.calls?.push((surface, shift) => surface.stroke(path.shifted(shift), stroke));
  }

  dot(center: Pixel, dot: Dot): void {
    this.anchor ??= center;
    this.calls?.push((surface, shift) => surface.dot(move(center, shift), dot));
  }

  image(image: Bitmap, corners: Corners, options: ImageOptions = {}): void {
    this.anchor ??= options.anchor;
    this.calls?.push((surface, shift) => {
      const movedCorners = corners.map((corner) => move(corner, shift));
      const anchor = options.anchor && move(options.anchor, shift);
      surface.image(image, movedCorners, { ...options, anchor });
    });
  }

  override text(lettering: Lettering): void {
    this.anchor ??= lettering.anchor;
    this.calls?.push((surface, shift) => surface.text(shiftLettering(lettering, shift)));
  }

  openGroup(group: Group): void {
    this.calls?.push((surface, shift) => {
      surface.openGroup({ ...group, clip: group.clip?.shifted(shift) });
    });
  }

  closeGroup(): void {
    this.calls?.push((surface) => surface.closeGroup());
  }
}

function move({ x, y }: Pixel, shift: Pixel): Pixel {
  return { x: x + shift.x, y: y + shift.y };
}
