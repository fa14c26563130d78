import type { PointFeature } from '../../features/point-feature.js';
import type { AnyFeature } from '../engine/coverage.js';
import { Layer, type LayerOptions, type LayerStyle } from '../engine/layer.js';
import { Scene, type SceneOptions } from '../engine/scene.js';
import type { Style } from '../style/style.js';
import type { ClassOptions } from './classes.js';
import { clusterLayer } from './clusters.js';
import { colorBy } from './color-by.js';
import { heatmapLayer } from './heatmap.js';
import { kindOf, pointsOf } from './kinds.js';
import { largestOf, sizeBy, sizeOf } from './size-by.js';
import type { StyleOf } from './theme.js';
import { requiredProperty } from './values.js';

export interface ThematicOptions<F = AnyFeature>
  extends ClassOptions, SceneOptions, Pick<LayerOptions, 'name' | 'attribution'> {
  /** The property to colour by: numbers in ranges, and text in categories. */
  readonly colorBy?: string;
  /** The property that sets the area of dots, the width of lines, or a point's weight in a heatmap. A polygon gets a dot. */
  readonly sizeBy?: string;
  /** Draws the density of the points in place of them. Default false. */
  readonly heatmap?: boolean;
  /** Merges points that crowd. Default false. */
  readonly cluster?: boolean;
  /** In CSS pixels: of the largest dot with `sizeBy`, or of each point's glow in a heatmap. Default 20. */
  readonly radius?: number;
  /** The style that is then coloured and sized. Default thin grey outlines. */
  readonly style?: LayerStyle<F>;
}

export const THEMATIC_STYLE = Object.freeze({
  fill: { color: '#e9edf0' },
  stroke: { color: 'rgb(60 60 60 / 55%)', width: 0.6, cap: 'round' as const },
  dot: { color: '#e0532f', stroke: { color: 'rgb(40 40 40 / 70%)', width: 0.6 } },
}) satisfies Style;

/** A map that shows the features' data, with its legend. Its layers can be put in any other scene. */
export function thematicMap<F extends AnyFeature>(
  features: Iterable<F>,
  options: ThematicOptions<NoInfer<F>>,
): Scene<Layer<F | PointFeature<object>>> {
  const {
    radius = 20,
    palette,
    heatmap,
    cluster,
    name,
    attribution,
    style = THEMATIC_STYLE,
  } = options;
  checkOptions(options);
  const all: AnyFeature[] = [...features];
  if (all.length === 0) return new Scene([], options);
  const warnings = [...(options.warnings ?? [])];
  const warnOf =
    (property: string) =>
    (message: string): void =>
      void warnings.push(`the property "${property}": ${message}`);
  const [colorName, sizeName] = [options.colorBy, options.sizeBy].map((property) =>
    property === undefined ? undefined : requiredProperty(all, property),
  );
  const base = (typeof style === 'function' ? style : (): Style => style) as StyleOf;
  const isArea = (feature: AnyFeature): boolean => kindOf(feature) === 'area';

  // What is gathered or sized lies in a layer of its own, over the rest.
  const isAbove = (feature: AnyFeature): boolean =>
    heatmap || cluster ? kindOf(feature) === 'point' : sizeName === undefined || !isArea(feature);
  const below = all.filter((feature) => !isAbove(feature));
  const above =
    heatmap || cluster
      ? all.filter(isAbove)
      : sizeName === undefined
        ? all
        : all.flatMap((feature) => (isArea(feature) ? pointsOf(feature) : feature));
  if (above.length === 0)
    throw new RangeError(
      `a ${heatmap ? 'heatmap' : 'cluster map'} needs points, and there are none`,
    );
  const isDotted = sizeName !== undefined && !heatmap && !cluster;
  const colored = heatmap ? below : isDotted ? above : all;
  if (colorName !== undefined && colored.length === 0)
    warnings.push('ignored the property to colour by, since a heatmap is coloured by density');
  const color =
    colorName === undefined || colored.length === 0
      ? undefined
      : colorBy(colored, colorName, base, options, warnOf(colorName));
  const size =
    sizeName === undefined || heatmap
      ? undefined
      : sizeBy(
          above,
          sizeName,
          { base: base(above[0], 0) ?? {}, maxRadius: radius, isColored: color !== undefined },
          warnOf(sizeName),
        );
  const themed =
    (...themes: (typeof color)[]): StyleOf =>
    (feature, zoom) =>
      themes.reduce(
        (own, theme) => own && (theme?.apply(own, feature) ?? own),
        base(feature, zoom),
      );

  const layerOptions = {
    name,
    attribution,
    legend: [color, size].flatMap((theme) => theme?.legend ?? []),
  };
  const layers: Layer[] =
    below.length > 0
      ? [
          new Layer(
            below,
            isDotted
              ? (feature, zoom): Style => ({ ...base(feature, zoom), label: undefined })
              : themed(color),
            { name, attribution, legend: heatmap ? layerOptions.legend : undefined },
          ),
        ]
      : [];
  if (heatmap) {
    if (sizeName !== undefined) largestOf(above, sizeName, warnOf(sizeName));
    const weightOf =
      sizeName === undefined
        ? undefined
        : (point: AnyFeature): number => sizeOf(point, sizeName) ?? 0;
    layers.push(
      heatmapLayer(
        above.flatMap(pointsOf),
        weightOf,
        { radius, palette, title: sizeName ?? 'Density' },
        layerOptions,
      ),
    );
  } else if (cluster) {
    layers.push(
      clusterLayer(
        (above as PointFeature[]).flatMap((point) =>
          point.geometry.coordinates.length > 2 ? pointsOf(point) : point,
        ),
        themed(color, size),
        layerOptions,
      ),
    );
  } else {
    // Small dots go on top of large ones.
    layers.push(
      new Layer(
        sizeName === undefined
          ? above
          : above.sort((a, b) => (sizeOf(b, sizeName) ?? 0) - (sizeOf(a, sizeName) ?? 0)),
        themed(color, size),
        layerOptions,
      ),
    );
  }
  return new Scene(layers as Layer<F>[], { ...options, warnings });
}

function checkOptions({
  heatmap,
  cluster,
  breaks = 'quantile',
  classes = 5,
}: ThematicOptions<never>): void {
  if (heatmap && cluster) throw new RangeError('a map has either a heatmap or clusters, not both');
  if (!(Number.isInteger(classes) && classes >= 2 && classes <= 20))
    throw new RangeError(`classes must be a whole number from 2 to 20, not ${classes}`);
  if (
    !(typeof breaks === 'string'
      ? ['quantile', 'equal'].includes(breaks)
      : breaks.length > 0 && breaks.every(Number.isFinite))
  )
    throw new RangeError('breaks must be "quantile", "equal" or a list of numbers');
}
