// The entry point `burin/node`: reading files, and drawing images without a browser.

export { featuresAt, type FeaturesAtOptions } from './features-at.js';
export type { ImageFormat } from './image-formats.js';
export { loadImage } from './images.js';
export { loadFont } from './load-font.js';
export { loadStyle, type LoadStyleOptions } from './load-style.js';
export { readFeatures } from './read-features.js';
export { renderImage } from './render-image.js';
export type { Georeference, RenderedImage, RenderOptions } from './render-options.js';
