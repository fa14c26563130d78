import type { Style } from '../../style/style.js';
import { paintCircle, paintHeatmap } from './circle.js';
import { paintBackground, paintExtrusion, paintFill } from './fill.js';
import { paintLine } from './line.js';
import type { PaintContext } from './paint-context.js';
import { paintRaster } from './raster.js';
import { paintColorRelief, paintHillshade } from './terrain.js';

/** Works out a feature's style from its layer's properties. `undefined` means "draw nothing". */
type Painter = (context: PaintContext) => Style | undefined;

/** The painter for each type of layer, except `symbol`, which has `SymbolStyler`. */
export const PAINTERS: Readonly<Record<string, Painter>> = {
  background: paintBackground,
  fill: paintFill,
  'fill-extrusion': paintExtrusion,
  line: paintLine,
  circle: paintCircle,
  heatmap: paintHeatmap,
  raster: paintRaster,
  hillshade: paintHillshade,
  'color-relief': paintColorRelief,
};
