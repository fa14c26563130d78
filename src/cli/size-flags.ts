import { type Command, Option } from 'commander';
import { type Paper, Sizing } from '../engine/sizing.js';
import { CSS_PIXELS_PER_INCH } from '../geometry/units.js';
import { numberInRange, parsePaper, parseSize } from './flag-values.js';
import { rethrowAsUsageError, UsageError } from './usage-error.js';

const MIN_PIXEL_RATIO = 0.01;
const MIN_DPI = 1;

/** The flags that say how large an image is. */
export interface SizeFlags {
  size: { width: number; height: number };
  pixelRatio: number;
  paper?: Paper;
  landscape?: boolean;
  dpi?: number;
}

export function addSizeFlags(command: Command): void {
  command
    .addOption(
      new Option('--size <width>x<height>', 'in CSS pixels')
        .argParser(parseSize)
        .default({ width: 1200, height: 800 }, '1200x800'),
    )
    .option('--pixel-ratio <n>', 'device pixels to a CSS pixel', numberInRange(MIN_PIXEL_RATIO), 1)
    .addOption(
      new Option('--paper <name>', 'A0 to A5, letter, legal, tabloid, or a size such as 120x80mm')
        .argParser(parsePaper)
        .conflicts(['size', 'pixelRatio']),
    )
    .option('--landscape', 'turn the paper on its side')
    .addOption(
      new Option('--dpi <n>', 'device pixels to an inch (default: 300 on paper)')
        .argParser(numberInRange(MIN_DPI))
        .conflicts('pixelRatio'),
    );
}

export function sizingFromFlags(flags: SizeFlags): Sizing {
  const { size, paper, landscape, dpi } = flags;
  if (paper) {
    const orientation = landscape ? 'landscape' : undefined;
    return rethrowAsUsageError(() => Sizing.paper(paper, { dpi, orientation }));
  }
  if (landscape) throw new UsageError('--landscape needs --paper');

  const pixelRatio = dpi ? dpi / CSS_PIXELS_PER_INCH : flags.pixelRatio;
  return rethrowAsUsageError(() => new Sizing({ ...size, pixelRatio }));
}
