export type { LoadStyleOptions } from '../maplibre/load-style.js';
export { featuresAt } from './features-at.js';
export type { ImageFormat } from './image-formats.js';
export { loadImage } from './images.js';
export { loadFont, loadStyle } from './load-style.js';
export { readFeatures } from './read-features.js';
export { renderImage } from './render-image.js';
export type { RenderedImage, RenderOptions } from './render-options.js';
