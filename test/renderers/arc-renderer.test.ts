import { ArcFeature, Layer } from 'burin';
import { geoInterpolate } from 'd3-geo';
import { expect, test } from 'vitest';
import { draw } from '../support/draw.js';

const TOKYO = [139.8, 35.6];
const SAN_FRANCISCO = [-122.4, 37.6];

test.each([2, 12, 22])("an arc passes through d3-geo's great circle at zoom %d", async (zoom) => {
  const arc = new ArcFeature({ from: TOKYO, to: SAN_FRANCISCO });
  const alongGreatCircle = geoInterpolate(TOKYO, SAN_FRANCISCO);

  for (const fraction of [0.21, 0.77]) {
    const layer = new Layer([arc], { stroke: { width: 3 } });
    const view = { center: alongGreatCircle(fraction), zoom };

    const { alpha } = await draw(layer, { view });

    expect(alpha(50, 50), 'on the great circle').toBe(255);
    expect(alpha(50, 45), 'beside the great circle').toBe(0);
  }
});
