// Features that have to be loaded cannot be measured first, since it takes their reach to know what
// to load. So a reach is assumed, and checked against the features once they are there.

import type { Batch } from '../../sources/source.js';
import type { AnyFeature } from '../coverage.js';
import type { DrawPass } from '../draw-pass.js';
import { describeLayer } from '../drawing-errors.js';
import type { Layer } from '../layer.js';
import type { Reach } from '../reach.js';
import { ReachMeter } from '../reach-meter.js';
import type { Sizing } from '../sizing.js';

/** docs/sources.md states this. */
const ASSUMED_REACH_PX = 128;
const MAX_CHECKS_PER_BATCH = 32;

/** The reach of a layer whose source has an unknown one. Half of the margin is to spare. */
export function assumedReach({ lineScale, symbolScale }: Sizing): Reach {
  const marginPx = ASSUMED_REACH_PX * Math.max(1, lineScale, symbolScale);
  return { measuredPx: marginPx / 2, marginPx };
}

/** Warns if any of a sample of the features draws further than was assumed. */
export function checkAssumedReach(pass: DrawPass, layer: Layer, batch: Batch<AnyFeature>): void {
  const { features, view } = batch;
  const { marginPx } = assumedReach(pass.engine.sizing);
  // Whatever else comes up here will come up again when the features are drawn.
  const quietPass = pass.branch();
  const meter = new ReachMeter(quietPass, layer, view);

  const stride = Math.ceil(features.length / MAX_CHECKS_PER_BATCH);
  for (let index = 0; index < features.length; index += stride) {
    const feature = features[index];
    try {
      const style = layer.styleOf(feature, view.zoom, quietPass.styleContext);
      // Labels are looked for with a margin of their own.
      const reach = style && meter.measure(feature, { ...style, label: undefined });
      if (!reach || reach.measuredPx <= marginPx) continue;
    } catch {
      continue;
    }

    pass.warnings.once(
      `${describeLayer(layer)}: a ${feature.constructor.name} draws more than ${marginPx} px ` +
        'beyond its bounds, so it may be missed when it is out of view; set reachPx',
    );
    return;
  }
}
