import { type Command, InvalidArgumentError, Option } from 'commander';
import { type Paper, Sizing } from '../engine/sizing.js';
import { CSS_PIXELS_PER_INCH, MM_PER_INCH } from '../geometry/pixel.js';
import { asUsage, numberFrom, size, UsageError } from './arguments.js';

/** The flags that say how large an image is. */
export interface SheetFlags {
  size: { width: number; height: number };
  pixelRatio: number;
  paper?: Paper;
  landscape?: boolean;
  dpi?: number;
}

const MM_PER_UNIT: Readonly<Record<string, number>> = { mm: 1, cm: 10, in: MM_PER_INCH };

export function addSheetFlags(command: Command): Command {
  return command
    .addOption(
      new Option('--size <width>x<height>', 'in CSS pixels')
        .argParser(size)
        .default({ width: 1200, height: 800 }, '1200x800'),
    )
    .option('--pixel-ratio <n>', 'device pixels to a CSS pixel', numberFrom(0.01), 1)
    .addOption(
      new Option('--paper <name>', 'A0 to A5, letter, legal, tabloid, or a size such as 120x80mm')
        .argParser(paper)
        .conflicts(['size', 'pixelRatio']),
    )
    .option('--landscape', 'turn the paper on its side')
    .addOption(
      new Option('--dpi <n>', 'device pixels to an inch (default: 300 on paper)')
        .argParser(numberFrom(1))
        .conflicts('pixelRatio'),
    );
}

export function sizingFrom({ size, pixelRatio, paper, landscape, dpi }: SheetFlags): Sizing {
  if (landscape && !paper) throw new UsageError('--landscape needs --paper');
  return asUsage(() =>
    paper
      ? Sizing.paper(paper, { dpi, orientation: landscape ? 'landscape' : undefined })
      : new Sizing({ ...size, pixelRatio: dpi ? dpi / CSS_PIXELS_PER_INCH : pixelRatio }),
  );
}

function paper(text: string): Paper {
  const [, width, height, unit] =
    /^([\d.]+)\s*[x×]\s*([\d.]+)\s*(mm|cm|in)$/.exec(text.toLowerCase()) ?? [];
  if (unit) return [Number(width) * MM_PER_UNIT[unit], Number(height) * MM_PER_UNIT[unit]];
  if (!/^(a[0-5]|letter|legal|tabloid)$/i.test(text))
    throw new InvalidArgumentError(
      'It must be A0 to A5, letter, legal, tabloid, or a size such as 120x80mm.',
    );
  return (text.length === 2 ? text.toUpperCase() : text.toLowerCase()) as Paper;
}
