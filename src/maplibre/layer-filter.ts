import {
  expression,
  type Feature as SpecFeature,
  type GlobalProperties,
  type StylePropertySpecification,
} from '@maplibre/maplibre-gl-style-spec';
import type { Warn } from '../errors/warn.js';
import type { View } from '../geometry/view.js';
import { wholeZoom } from '../geometry/zoom.js';
import type { TileFeature } from '../sources/tiles/tile-features.js';
import type { TileFilter } from '../sources/tiles/tile-filter.js';
import type { FeatureGroup } from '../sources/tiles/vector-content.js';
import { type Evaluator, parseExpression } from './expressions.js';
import type { GlobalState, LayerJSON } from './layer-json.js';
import { compileLegacyFilter } from './legacy-filter.js';
import { READS_GEOMETRY, READS_ID } from './property-keys.js';
import { toSpecFeature, toSpecFeatureWithGeometry } from './spec-feature.js';

/** All that a filter can read of a view. */
type Camera = Pick<View, 'zoom' | 'bearing'>;

/** A filter that fails on a feature leaves it out. */
const FILTER_DEFINITION = { type: 'boolean', default: false } as StylePropertySpecification;

/** Parses a filter, which is either an expression or in the legacy syntax. */
export function parseFilter(json: unknown, name: string, state?: GlobalState): Evaluator {
  if (json === undefined || json === null) return () => true;
  if (expression.isExpressionFilter(json)) {
    return parseExpression(json, { name, definition: FILTER_DEFINITION, state });
  }

  const passes = compileLegacyFilter(json);
  return (_globals, { feature }) => passes(feature!);
}

/** The `filter` of one layer of a style. */
export class LayerFilter implements TileFilter {
  readonly readsWholeFeature: boolean;
  private readonly readsGeometry: boolean;
  private readonly readsZoom: boolean;
  private readonly readsBearing: boolean;
  /** It is parsed on first use, because most of a style's layers are hidden at any one zoom. */
  private evaluate: Evaluator | undefined;

  constructor(
    private readonly layer: LayerJSON,
    private readonly state: GlobalState,
    { readsUnknownKeys }: { readsUnknownKeys: boolean },
  ) {
    const text = JSON.stringify(layer.filter ?? true);
    this.readsGeometry = READS_GEOMETRY.test(text);
    this.readsWholeFeature = readsUnknownKeys || this.readsGeometry || READS_ID.test(text);
    this.readsZoom = text.includes('["zoom"]');
    this.readsBearing = text.includes('["bearing"]');
  }

  keyFor(view: View): number | string {
    const level = this.readsZoom ? wholeZoom(view.zoom) : 0;
    return this.readsBearing ? `${level} ${view.bearing}` : level;
  }

  testGroups(groups: readonly FeatureGroup[], view: View, warn: Warn): Uint8Array {
    const evaluate = this.getEvaluator();
    const globals = globalsOf(view);
    // One subject serves for all, since a tile may have thousands of groups.
    const subject = { feature: undefined as SpecFeature | undefined, warn };

    const passes = new Uint8Array(groups.length);
    for (let index = 0; index < groups.length; index++) {
      subject.feature = groups[index] as SpecFeature;
      if (evaluate(globals, subject) === true) passes[index] = 1;
    }
    return passes;
  }

  passesFeature(tileFeature: TileFeature, view: Camera, warn: Warn): boolean {
    const adapt = this.readsGeometry ? toSpecFeatureWithGeometry : toSpecFeature;
    const subject = { feature: adapt(tileFeature), tile: tileFeature.geometry.tile?.grid, warn };
    return this.getEvaluator()(globalsOf(view), subject) === true;
  }

  private getEvaluator(): Evaluator {
    const { id, filter } = this.layer;
    this.evaluate ??= parseFilter(filter, `layer "${id}": filter`, this.state);
    return this.evaluate;
  }
}

/** A filter sees the whole zoom, and a bearing that is over -180 and at most 180. */
function globalsOf({ zoom, bearing }: Camera): GlobalProperties {
  const turns = Math.ceil((bearing - 180) / 360);
  return { zoom: wholeZoom(zoom), bearing: bearing - 360 * turns };
}
