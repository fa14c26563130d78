// The entry point `burin/viewer`.

export type { LoadStyleOptions } from '../maplibre/load-style.js';
export type { Popup } from './controls/popup.js';
export type { PointerMapEvent, ViewerEvents } from './events.js';
export { loadFont } from './loading/load-font.js';
export { loadImage } from './loading/load-image.js';
export { loadStyle } from './loading/load-style.js';
export { readFeatures } from './loading/read-features.js';
export { MapViewer } from './map-viewer.js';
export type { LayerChanges } from './scene-editor.js';
export type { CameraView, ViewerOptions } from './viewer-options.js';
