// dist/burin.standalone.js: both entry points as one module, for pages with no bundler.
export * from '../index.js';
export * from './index.js';

/** For the page of `burin view` alone. It is not part of the API. */
export { showViewPage as _showViewPage } from './view-page.js';
