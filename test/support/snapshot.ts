import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import pixelmatch from 'pixelmatch';
import { PNG } from 'pngjs';

/** Writes a picture that marks the pixels in which two images differ, and gives their number. */
function writeDiff(file, actual, expected) {
  const { width, height } = actual;
  const diff = new PNG({ width, height });
  const exactly = { threshold: 0, includeAA: true };
  const count = pixelmatch(actual.data, expected.data, diff.data, width, height, exactly);
  writeFileSync(file, PNG.sync.write(diff));
  return count;
}

/**
 * Says how a PNG differs from its snapshot in `folder`, or gives undefined if every byte of every
 * pixel is the same. A PNG that differs is saved under failures/, to be looked at.
 *
 * `write` says which snapshots to write in place of failing: "all", "new" ones or "none".
 */
export function compareWithSnapshot(png, name, { folder, write }) {
  const snapshotFile = join(folder, `${name}.png`);
  const failuresFolder = join(folder, 'failures');
  const actualFile = join(failuresFolder, `${name}.actual.png`);
  const diffFile = join(failuresFolder, `${name}.diff.png`);
  rmSync(actualFile, { force: true });
  rmSync(diffFile, { force: true });

  const actual = PNG.sync.read(Buffer.from(png));
  const expected = existsSync(snapshotFile) ? PNG.sync.read(readFileSync(snapshotFile)) : undefined;
  const isSameSize = expected?.width === actual.width && expected?.height === actual.height;
  if (isSameSize && actual.data.equals(expected.data)) return undefined;

  if (write === 'all' || (write === 'new' && !expected)) {
    writeFileSync(snapshotFile, png);
    return undefined;
  }

  mkdirSync(failuresFolder, { recursive: true });
  writeFileSync(actualFile, png);
  const advice = `Look at ${actualFile}. If it is right, run: npm run snapshots`;
  if (!expected) return `${snapshotFile} is missing. ${advice}`;
  if (!isSameSize) return `${snapshotFile} is of another size. ${advice}`;

  const count = writeDiff(diffFile, actual, expected);
  return `${count} pixels differ from ${snapshotFile}, as ${diffFile} shows. ${advice}`;
}
