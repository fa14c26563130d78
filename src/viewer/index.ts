export type { LoadStyleOptions } from '../maplibre/load-style.js';
export type { PointerMapEvent, ViewerEvents } from './events.js';
export { loadImage } from './images.js';
export type { LayerChanges } from './layer-edits.js';
export { loadFont, loadStyle } from './load-style.js';
export { MapViewer } from './map-viewer.js';
export { readFeatures } from './read-features.js';
export type { Popup } from './popup.js';
export type { CameraView, ViewerOptions } from './viewer-options.js';
