// dist/burin.standalone.js: both entry points as one module, for pages with no bundler.
import { MapViewer } from './map-viewer.js';
import { showViewPage } from './view-page.js';

export * from '../index.js';
export * from './index.js';

// The page of `burin view` needs the same copy of the classes as its plugin has, but is no part of the API.
Object.defineProperty(MapViewer, Symbol.for('burin.showViewPage'), { value: showViewPage });
