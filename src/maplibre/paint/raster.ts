import type { Style } from '../../style/style.js';
import { readNonNegative } from '../property-values.js';
import type { PaintContext } from './paint-context.js';

/** Works out the style of the images in a `raster` layer. */
export function paintRaster({ layer, read }: PaintContext): Style {
  // The specification has two names for this property.
  const resamplingName = layer.has('resampling') ? 'resampling' : 'raster-resampling';
  return {
    image: {
      opacity: readNonNegative(read, 'raster-opacity'),
      resampling: read(resamplingName),
      hueRotation: read('raster-hue-rotate'),
      saturation: read('raster-saturation'),
      contrast: read('raster-contrast'),
      brightness: [read('raster-brightness-min'), read('raster-brightness-max')],
    },
  };
}
