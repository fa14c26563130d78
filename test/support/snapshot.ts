import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import pixelmatch from 'pixelmatch';
import { PNG } from 'pngjs';

/** What is wrong with a PNG beside its reference, if anything. Every byte of every pixel has to be the same. */
export function compareWithSnapshot(png, name, { folder, write }) {
  const reference = join(folder, `${name}.png`);
  const [actualFile, diffFile] = ['actual', 'diff'].map((kind) =>
    join(folder, 'failures', `${name}.${kind}.png`),
  );
  for (const file of [actualFile, diffFile]) rmSync(file, { force: true });
  const actual = PNG.sync.read(Buffer.from(png));
  const expected = existsSync(reference) ? PNG.sync.read(readFileSync(reference)) : undefined;
  const isSameSize = expected?.width === actual.width && expected?.height === actual.height;
  if (isSameSize && actual.data.equals(expected.data)) return undefined;
  if (write === 'all' || (write === 'new' && !expected)) return void writeFileSync(reference, png);

  mkdirSync(join(folder, 'failures'), { recursive: true });
  writeFileSync(actualFile, png);
  const advice = `Look at ${actualFile}. If it is right, run: npm run snapshots`;
  if (!isSameSize) return `${reference} is ${expected ? 'of another size' : 'missing'}. ${advice}`;
  const diff = new PNG({ width: actual.width, height: actual.height });
  const count = pixelmatch(actual.data, expected.data, diff.data, actual.width, actual.height, {
    threshold: 0,
    includeAA: true,
  });
  writeFileSync(diffFile, PNG.sync.write(diff));
  return `${count} pixels differ from ${reference}, as ${diffFile} shows. ${advice}`;
}
