// dist/burin.standalone.js: both entry points as one module, for pages with no bundler.
import { MapViewer } from './map-viewer.js';
import { showViewPage } from './view-page.js';

export * from '../index.js';
export * from './index.js';

// The page of `burin view` has to use the same copy of Burin's classes as its plugin does, so it
// is part of this module. It is kept under a symbol because it is not part of the API.
Object.defineProperty(MapViewer, Symbol.for('burin.showViewPage'), { value: showViewPage });
