// The entry point `burin/viewer`.

export type { LoadStyleOptions } from '../maplibre/load-style.js';
export type { PointerMapEvent, ViewerEvents } from './events.js';
export { loadImage } from './loading/load-image.js';
export type { LayerChanges } from './scene-editor.js';
export { loadFont } from './loading/load-font.js';
export { loadStyle } from './loading/load-style.js';
export { type BlobOptions, MapViewer } from './map-viewer.js';
export { readFeatures } from './loading/read-features.js';
export type { Marker, MarkerEvents, MarkerOptions } from './overlays/marker.js';
export type { Popup, PopupOptions } from './overlays/popup.js';
export type { Cluster } from '../sources/source.js';
export type { CameraView, ViewerOptions } from './viewer-options.js';
