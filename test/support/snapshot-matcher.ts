import { expect } from 'vitest';
import { compareWithSnapshot } from './snapshot.js';

expect.extend({
  toMatchImageSnapshot(png, name) {
    // Vitest's mode is "all" with --update, "none" in CI, and otherwise "new".
    const problem = compareWithSnapshot(png, name, {
      folder: 'snapshots',
      write: this.snapshotState.snapshotUpdateState,
    });
    return { pass: !problem, message: () => problem ?? `the image matches ${name}` };
  },
});
