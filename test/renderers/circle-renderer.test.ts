import { CircleFeature, Layer } from 'burin';
import { geoCircle, geoContains } from 'd3-geo';
import { expect, test } from 'vitest';
import { draw, mercator } from '../support/draw.js';

const EARTH_RADIUS_METRES = 6371008.8;
const WORLD_VIEW = { center: [0, 0], zoom: 0 };
const WORLD_SIZE = { width: 512, height: 512 };
/** Positions this close to the edge are skipped, because their pixels may be partly covered. */
const EDGE_MARGIN_DEGREES = 1.5;

/** A grid of positions over the whole map. */
function samplePositions() {
  const positions = [];
  for (let lon = -177; lon < 180; lon += 12) {
    for (let lat = -82; lat < 84; lat += 9) {
      positions.push([lon, lat]);
    }
  }
  return positions;
}

function d3Circle(center, radiusDegrees) {
  const generate = geoCircle().center(center).radius(radiusDegrees);
  return generate();
}

test.each([
  { place: 'in the north', center: [10, 60], radiusDegrees: 15 },
  { place: 'across the antimeridian', center: [175, 0], radiusDegrees: 20 },
  { place: 'around the north pole', center: [-100, 75], radiusDegrees: 30 },
  { place: 'around the south pole', center: [30, -80], radiusDegrees: 25 },
  { place: 'around both poles', center: [20, 10], radiusDegrees: 130 },
])('a circle $place covers what d3-geo says', async ({ center, radiusDegrees }) => {
  const radiusMetres = (radiusDegrees * Math.PI * EARTH_RADIUS_METRES) / 180;
  const layer = new Layer([new CircleFeature({ center, radiusMetres })], { fill: {} });
  const smallerCircle = d3Circle(center, radiusDegrees - EDGE_MARGIN_DEGREES);
  const largerCircle = d3Circle(center, radiusDegrees + EDGE_MARGIN_DEGREES);

  const { alpha } = await draw(layer, { ...WORLD_SIZE, view: WORLD_VIEW });

  for (const position of samplePositions()) {
    const isInside = geoContains(smallerCircle, position);
    const isNearEdge = isInside !== geoContains(largerCircle, position);
    if (isNearEdge) continue;

    const [x, y] = mercator(position, { ...WORLD_VIEW, ...WORLD_SIZE });
    expect(alpha(x, y), position.join(', ')).toBe(isInside ? 255 : 0);
  }
});
