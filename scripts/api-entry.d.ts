// The entry points as one, so that the API report lists the types that they share once.
import * as node from '../dist/types/src/node/index.js';
import * as testing from '../dist/types/src/testing/index.js';
import * as viewer from '../dist/types/src/viewer/index.js';

export * from '../dist/types/src/index.js';
export { node, testing, viewer };
