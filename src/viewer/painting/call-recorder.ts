import type { Bitmap } from '../../../features/bitmap.js';
import type { Path } from '../../geometry/path.js';
import type { Pixel } from '../../geometry/pixel.js';
import type { Dot, Fill, Stroke } from '../../style/style.js';
import {
  type Corners,
  type Group,
  type ImageOptions,
  type Lettering,
  Surface,
} from '../../surfaces/surface.js';
import type { Work } from './painter.js';

const CALLS_PER_STEP = 64;

type Call = (surface: Surface) => void;

/** Drawing calls that can be made again, without the renderers that first made them. */
export type Recording = readonly Call[];

/**
 * Passes each call on to another surface, and records it. Pixels and styles are copied, since a
 * renderer may reuse one object for all its calls.
 */
export class CallRecorder extends Surface {
  readonly recording: Call[] = [];

  constructor(private readonly target: Surface) {
    super();
  }

  fill(path: Path, { ...fill }: Fill): void {
    this.add((surface) => surface.fill(path, fill));
  }

  stroke(path: Path, { ...stroke }: Stroke): void {
    this.add((surface) => surface.stroke(path, stroke));
  }

  dot({ x, y }: Pixel, { ...dot }: Dot): void {
    this.add((surface) => surface.dot({ x, y }, dot));
  }

  image(image: Bitmap, corners: Corners, { ...options }: ImageOptions = {}): void {
    const copiedCorners = corners.map(({ x, y }) => ({ x, y }));
    this.add((surface) => surface.image(image, copiedCorners, options));
  }

  override text(lettering: Lettering): void {
    this.add((surface) => surface.text(lettering));
  }

  openGroup({ ...group }: Group): void {
    this.add((surface) => surface.openGroup(group));
  }

  closeGroup(): void {
    this.add((surface) => surface.closeGroup());
  }

  /** A call that throws is not recorded, so that playing a recording never throws. */
  private add(call: Call): void {
    call(this.target);
    this.recording.push(call);
  }
}

/** Makes recorded calls on a surface. */
export function* play(recording: Recording, surface: Surface): Work {
  for (const [index, call] of recording.entries()) {
    call(surface);
    if ((index + 1) % CALLS_PER_STEP === 0) yield;
  }
}
