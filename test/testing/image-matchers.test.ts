import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { imageMatchers } from 'burin/testing';
import { PNG } from 'pngjs';
import { expect, test } from 'vitest';
import { folderWith } from '../support/folder.js';

/** A PNG of one row of opaque pixels, with these amounts of red. */
function pngOf(...reds) {
  const png = new PNG({ width: reds.length, height: 1 });
  png.data = Buffer.from(reds.flatMap((red) => [red, 0, 0, 255]));
  return PNG.sync.write(png);
}

/** Calls the matcher as vitest does: `mode` is "all" with --update, "none" in CI, or "new". */
function match(mode, received, options, name = 'dot') {
  const state = { snapshotState: { snapshotUpdateState: mode } };
  const { pass, message } = imageMatchers.toMatchImageSnapshot.call(state, received, name, options);
  return pass ? 'passed' : message();
}

test('a difference of one level in one channel fails', () => {
  const folder = folderWith({ 'dot.png': pngOf(100) });
  expect(match('new', pngOf(101), { folder })).toMatch(/^1 pixel differs/);
});

test('a failure writes the actual image, and a diff that marks the pixels in red', () => {
  const folder = folderWith({ 'dot.png': pngOf(0, 0) });

  match('new', pngOf(0, 9), { folder });

  const diff = PNG.sync.read(readFileSync(join(folder, 'failures/dot.diff.png')));
  expect(readFileSync(join(folder, 'failures/dot.actual.png'))).toEqual(pngOf(0, 9));
  expect([...diff.data.subarray(4)]).toEqual([255, 0, 0, 255]);
});

test('a pass removes the pictures of an earlier failure', () => {
  const folder = folderWith({ 'dot.png': pngOf(100) });
  match('new', pngOf(101), { folder });

  match('new', pngOf(100), { folder });

  expect(readdirSync(join(folder, 'failures'))).toEqual([]);
});

test('a missing snapshot is written, with its folders', () => {
  const folder = join(folderWith(), 'snapshots');

  expect(match('new', pngOf(1), { folder }, 'dots/red')).toBe('passed');
  expect(readFileSync(join(folder, 'dots/red.png'))).toEqual(pngOf(1));
});

test('in CI, a missing snapshot fails and is not written', () => {
  const folder = folderWith();

  expect(match('none', pngOf(1), { folder })).toMatch(/dot.png is missing/);
  expect(existsSync(join(folder, 'dot.png'))).toBe(false);
});

test.each([
  ['differs', pngOf(100)],
  ['is damaged', 'not a PNG'],
])('updating replaces a snapshot that %s', (_, snapshot) => {
  const folder = folderWith({ 'dot.png': snapshot });

  expect(match('all', pngOf(7), { folder })).toBe('passed');
  expect(readFileSync(join(folder, 'dot.png'))).toEqual(pngOf(7));
});

test('an image of another size fails, with both sizes', () => {
  const folder = folderWith({ 'dot.png': pngOf(1) });
  expect(match('new', pngOf(1, 1), { folder })).toMatch(/is 2×1, but .* is 1×1/);
});

test('a threshold lets a slight change of colour pass', () => {
  const folder = folderWith({ 'dot.png': pngOf(100) });
  expect(match('none', pngOf(103), { folder, threshold: 0.1 })).toBe('passed');
});

test('only as many pixels may differ as are allowed', () => {
  const options = { folder: folderWith({ 'dot.png': pngOf(0, 0) }), maxDifferentPixels: 1 };

  expect(match('none', pngOf(0, 255), options)).toBe('passed');
  expect(match('none', pngOf(255, 255), options)).toMatch(/^2 pixels differ/);
});

test('the result of renderImage is taken in place of its bytes', () => {
  const folder = folderWith({ 'dot.png': pngOf(1) });
  expect({ bytes: pngOf(1) }).toMatchImageSnapshot('dot', { folder });
});

test.each([
  ['a promise', Promise.resolve(), /is an "await" missing/],
  ['an SVG', Buffer.from('<svg/>'), /not a PNG/],
])('%s is refused, even when updating', (_, received, message) => {
  expect(() => match('all', received, { folder: folderWith() })).toThrow(message);
});

test('"not" is refused, since it would write the snapshot that it should differ from', () => {
  expect(() => expect(pngOf(1)).not.toMatchImageSnapshot('dot')).toThrow(/"not"/);
});
