import type { LayerProperties, PropertyReader } from '../layer-properties.js';

/** A label along a line is assumed to reach at most this far each way from its middle. */
const LINE_LABEL_REACH_EMS = 14;
// How far a label at a point is assumed to reach, as a multiple of `text-max-width`.
const CENTRED_LABEL_REACH = 0.75;
const OFF_CENTRE_LABEL_REACH = 1.5;
const ASSUMED_ICON_SIZE_PX = 64;
/** Text that follows a line is assumed to reach at most this far to either side of it. */
const BESIDE_LINE_REACH_EMS = 2;

/**
 * When one of these properties depends on the feature, it is assumed to have this value, which few
 * styles exceed. Each is in the property's own unit.
 */
const GENEROUS_VALUES = {
  'heatmap-radius': 128,
  'circle-radius': 192,
  'circle-stroke-width': 32,
  'circle-translate': 0,
  'text-size': 32,
  'text-max-width': 20,
  'text-offset': 3,
  'text-radial-offset': 3,
  'text-translate': 0,
  'icon-size': 2,
  'icon-offset': ASSUMED_ICON_SIZE_PX,
  'icon-translate': 0,
};

/**
 * Estimates from the style alone how many pixels a layer's circles or labels may reach from their
 * points. That decides how many of the tiles around a view must be loaded.
 */
export function estimateReachPx(layer: LayerProperties, zoom: number): number {
  const estimator = new ReachEstimator(layer, zoom);
  switch (layer.json.type) {
    case 'heatmap':
      return estimator.magnitude('heatmap-radius');
    case 'circle':
      return estimator.circleReachPx();
    case 'symbol':
      return estimator.symbolReachPx(estimator.textWidthReachEms());
    default:
      return 0;
  }
}

/**
 * Estimates how many pixels a layer's labels may reach beyond their tiles, if they keep to lines
 * that are cut at the tiles' edges. That is far less than they reach from their middles.
 */
export function estimateOverhangPx(layer: LayerProperties, zoom: number): number | undefined {
  const estimator = new ReachEstimator(layer, zoom);
  return estimator.keepsToLines() ? estimator.symbolReachPx(BESIDE_LINE_REACH_EMS) : undefined;
}

class ReachEstimator {
  private readonly read: PropertyReader;

  constructor(
    private readonly layer: LayerProperties,
    private readonly zoom: number,
  ) {
    this.read = layer.createReader(undefined, zoom);
  }

  /** Gives the size of a property's value, which is a number or an x, y pair. */
  magnitude(name: keyof typeof GENEROUS_VALUES): number {
    if (this.layer.isDataDriven(name)) return GENEROUS_VALUES[name];

    const value = this.read<number | number[] | undefined>(name) ?? 0;
    return Array.isArray(value) ? Math.hypot(value[0], value[1]) : Math.abs(value);
  }

  circleReachPx(): number {
    const outerRadiusPx = this.magnitude('circle-radius') + this.magnitude('circle-stroke-width');
    return outerRadiusPx + this.magnitude('circle-translate');
  }

  /** Whether the layer has symbols along lines, and any text bends with those. */
  keepsToLines(): boolean {
    const { layer, read } = this;
    if (layer.json.type !== 'symbol' || read<string>('symbol-placement') !== 'line') return false;
    if (layer.has('icon-text-fit')) return false;
    return !layer.has('text-field') || read<string>('text-rotation-alignment') !== 'viewport';
  }

  /** `textEms` is how far the text reaches before it is offset. */
  symbolReachPx(textEms: number): number {
    const { layer } = this;
    const textPx = layer.has('text-field') ? this.textReachPx(textEms) : 0;
    const iconPx = layer.has('icon-image') ? this.iconReachPx() : 0;
    return Math.max(textPx, iconPx);
  }

  private textReachPx(widthEms: number): number {
    const { layer, read, zoom } = this;
    const sizePx = layer.isDataDriven('text-size')
      ? GENEROUS_VALUES['text-size']
      : layer.interpolateSize('text-size', read, zoom);

    const offsetEms = this.magnitude('text-offset');
    const radialOffsetEms = this.magnitude('text-radial-offset');
    const spareEms = 1;
    const reachEms = widthEms + offsetEms + radialOffsetEms + spareEms;
    return sizePx * reachEms + this.magnitude('text-translate');
  }

  private iconReachPx(): number {
    const unscaledReachPx = ASSUMED_ICON_SIZE_PX + this.magnitude('icon-offset');
    return unscaledReachPx * this.magnitude('icon-size') + this.magnitude('icon-translate');
  }

  textWidthReachEms(): number {
    const { layer, read } = this;
    const anchorVaries =
      layer.has('text-variable-anchor') ||
      layer.has('text-variable-anchor-offset') ||
      layer.isDataDriven('text-anchor');
    const isCentred = !anchorVaries && read<string>('text-anchor') === 'center';

    if (read<string>('symbol-placement') !== 'point') return LINE_LABEL_REACH_EMS;
    const reachFactor = isCentred ? CENTRED_LABEL_REACH : OFF_CENTRE_LABEL_REACH;
    return this.magnitude('text-max-width') * reachFactor;
  }
}
