// Adds `expect(png).toMatchImageSnapshot(name)`, which compares with snapshots/<name>.png.
import { expect } from 'vitest';
// Importing all of burin/testing here would load the engine for tests that have no use for it.
import { imageMatchers } from '../../src/testing/image-matchers.js';

expect.extend(imageMatchers);
