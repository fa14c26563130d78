import type { Command } from 'commander';
import type { Timeline } from '../node/animation/render-animation.js';
import type { ImageFormat } from '../node/image-formats.js';
import { numberInRange } from './flag-values.js';
import { UsageError } from './usage-error.js';

/** The flags that choose a picture's time, or the times of an animation's frames. */
export interface TimeFlags {
  /** In seconds. */
  time?: number;
  /** In seconds. */
  duration?: number;
  fps?: number;
}

/** An animation that the flags ask for. */
export interface Animation extends Timeline {
  readonly format: 'png' | 'webp';
}

const DEFAULT_FPS = 25;
const MIN_FPS = 0.01;
/** Browsers show frames that are much shorter than this allows for 100 ms instead. */
const MAX_FPS = 60;
/** More frames than this are most likely a duration in milliseconds. */
const MAX_FRAMES = 10_000;
/** JavaScript's dates end at this many seconds after 1970. */
const MAX_TIME_SECONDS = 8.64e12;

export function addTimeFlags(command: Command): void {
  command
    .optionsGroup('Time:')
    .option(
      '--time <seconds>',
      'of the picture, or of the first frame (default: 0)',
      numberInRange(0, MAX_TIME_SECONDS),
    )
    .option('--duration <seconds>', 'write an animated PNG or WebP this long', numberInRange(0))
    .option(
      '--fps <n>',
      `frames a second (default: ${DEFAULT_FPS})`,
      numberInRange(MIN_FPS, MAX_FPS),
    );
}

/** Gives `undefined` for a still image. Throws a `UsageError` if the flags cannot be followed. */
export function animationFromFlags(flags: TimeFlags, format: ImageFormat): Animation | undefined {
  const { duration, fps: framesPerSecond = DEFAULT_FPS } = flags;
  if (duration === undefined) {
    if (flags.fps !== undefined) throw new UsageError('--fps needs a --duration, in seconds');
    return undefined;
  }
  if (format !== 'png' && format !== 'webp') {
    throw new UsageError(
      `the format ${format} cannot be animated: use png or webp, or --time for one still`,
    );
  }

  const frameCount = Math.round(duration * framesPerSecond);
  if (frameCount < 1 || frameCount > MAX_FRAMES) {
    throw new UsageError(
      `a --duration of ${duration} seconds at --fps ${framesPerSecond} makes ${frameCount} ` +
        `frames; an animation can have from 1 to ${MAX_FRAMES}`,
    );
  }
  return { format, frameCount, framesPerSecond };
}
