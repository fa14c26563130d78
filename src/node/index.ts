export type { ReadOptions } from '../formats/read-data.js';
export type { ImageFormat } from './encode.js';
export { featuresAt } from './features-at.js';
export { loadImage } from './images.js';
export { readFeatures } from './read-features.js';
export { type RenderedImage, renderImage, type RenderOptions } from './render-image.js';
