// Adds `expect(png).toMatchImageSnapshot(name)`, which compares with snapshots/<name>.png.
import { expect } from 'vitest';
import { compareWithSnapshot } from './snapshot.js';

expect.extend({
  toMatchImageSnapshot(png, name) {
    // This is "all" with --update, "none" in CI, and otherwise "new".
    const write = this.snapshotState.snapshotUpdateState;
    const problem = compareWithSnapshot(png, name, { folder: 'snapshots', write });
    return { pass: !problem, message: () => problem ?? `the image matches ${name}` };
  },
});
