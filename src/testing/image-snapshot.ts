import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import pixelmatch from 'pixelmatch';
import { PNG } from 'pngjs';

/** The options of `toMatchImageSnapshot`. */
export interface ImageSnapshotOptions {
  /** Where the snapshots are, from the working folder. Default `'snapshots'`. */
  folder?: string;
  /** How far a pixel's colour may be off, from 0 to 1, as pixelmatch measures it. Default 0. */
  threshold?: number;
  /** How many pixels may be further off than that. Default 0. */
  maxDifferentPixels?: number;
}

/** @internal Which snapshots are written, in place of a failure. */
export type UpdateMode = 'all' | 'new' | 'none';

/** How an image differs from its snapshot. */
interface Difference {
  readonly description: string;
  /** A picture that marks the pixels that differ, if the two are of one size. */
  readonly diff?: PNG;
}

/**
 * @internal Says how a PNG differs from its snapshot, or gives `undefined` if it matches. A PNG
 * that differs is saved under failures/, to be looked at.
 */
export function compareWithSnapshot(
  png: Uint8Array,
  name: string,
  options: ImageSnapshotOptions & { update: UpdateMode },
): string | undefined {
  const { folder = 'snapshots', update } = options;
  checkTolerances(options);
  const actual = decodeActual(png);

  const snapshotFile = join(folder, `${name}.png`);
  const actualFile = join(folder, 'failures', `${name}.actual.png`);
  const diffFile = join(folder, 'failures', `${name}.diff.png`);
  rmSync(actualFile, { force: true });
  rmSync(diffFile, { force: true });

  const difference = findDifference(actual, snapshotFile, options);
  if (!difference) return undefined;

  if (update === 'all' || (update === 'new' && !existsSync(snapshotFile))) {
    replaceFile(snapshotFile, png);
    return undefined;
  }

  const { description, diff } = difference;
  replaceFile(actualFile, png);
  if (diff) replaceFile(diffFile, PNG.sync.write(diff));
  const pictures = diff ? `${actualFile} and ${diffFile}` : actualFile;
  return `${description}. Look at ${pictures}. If the image is right, run vitest with --update.`;
}

function checkTolerances({ threshold = 0, maxDifferentPixels = 0 }: ImageSnapshotOptions): void {
  if (!(threshold >= 0 && threshold <= 1)) {
    throw new RangeError(`threshold must be from 0 to 1, not ${threshold}`);
  }
  if (!(maxDifferentPixels >= 0)) {
    throw new RangeError(`maxDifferentPixels must be 0 or more, not ${maxDifferentPixels}`);
  }
}

function decodeActual(png: Uint8Array): PNG {
  try {
    return PNG.sync.read(Buffer.from(png));
  } catch (cause) {
    throw new TypeError("the image is not a PNG; render it with format: 'png'", { cause });
  }
}

function findDifference(
  actual: PNG,
  snapshotFile: string,
  { threshold = 0, maxDifferentPixels = 0 }: ImageSnapshotOptions,
): Difference | undefined {
  if (!existsSync(snapshotFile)) return { description: `${snapshotFile} is missing` };

  const bytes = readFileSync(snapshotFile);
  let expected: PNG;
  try {
    expected = PNG.sync.read(bytes);
  } catch {
    return { description: `${snapshotFile} is damaged, or is not a PNG` };
  }

  const { width, height } = actual;
  if (expected.width !== width || expected.height !== height) {
    const expectedSize = `${expected.width}×${expected.height}`;
    return {
      description: `the image is ${width}×${height}, but ${snapshotFile} is ${expectedSize}`,
    };
  }

  const diff = new PNG({ width, height });
  const settings = { threshold, includeAA: true };
  const count = pixelmatch(actual.data, expected.data, diff.data, width, height, settings);
  if (count <= maxDifferentPixels) return undefined;

  const subject = count === 1 ? '1 pixel differs' : `${count} pixels differ`;
  return { description: `${subject} from ${snapshotFile}`, diff };
}

/** A write that fails leaves the old file whole. */
function replaceFile(file: string, bytes: Uint8Array): void {
  const draft = `${file}.${crypto.randomUUID()}.tmp`;
  mkdirSync(dirname(file), { recursive: true });
  try {
    writeFileSync(draft, bytes);
    renameSync(draft, file);
  } finally {
    rmSync(draft, { force: true });
  }
}
