// The entry point `burin/testing`: tools for testing maps and renderers in Node. It does not import
// vitest, so `checkRenderer` works with any test runner.

export { checkRenderer, type CheckRendererOptions } from './check-renderer.js';
export { imageMatchers } from './image-matchers.js';
export type { ImageSnapshotOptions } from './image-snapshot.js';
