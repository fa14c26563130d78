export type { LoadStyleOptions } from '../maplibre/load-style.js';
export type { PointerMapEvent, ViewerEvents } from './events.js';
export { loadImage } from './loading/images.js';
export type { LayerChanges } from './layer-edits.js';
export { loadFont, loadStyle } from './loading/load-style.js';
export { MapViewer } from './map-viewer.js';
export { readFeatures } from './loading/read-features.js';
export type { Popup } from './controls/popup.js';
export type { CameraView, ViewerOptions } from './viewer-options.js';
