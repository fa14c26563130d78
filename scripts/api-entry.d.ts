// The entry points as one, so that the API report lists the types that they share once.
import * as leaflet from '../dist/types/src/hosts/leaflet.js';
import * as maplibre from '../dist/types/src/hosts/maplibre.js';
import * as openlayers from '../dist/types/src/hosts/openlayers.js';
import * as node from '../dist/types/src/node/index.js';
import * as testing from '../dist/types/src/testing/index.js';
import * as viewer from '../dist/types/src/viewer/index.js';

export * from '../dist/types/src/index.js';
export { leaflet, maplibre, node, openlayers, testing, viewer };
