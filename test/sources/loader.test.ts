// A layer whose source is a function from bounds and zoom to features.
import {
  Layer,
  LineFeature,
  PointFeature,
  PolygonFeature,
  Renderer,
  RenderEngine,
  Scene,
  Sizing,
  SourceError,
  standardRenderers,
} from 'burin';
import { featuresAt, renderImage } from 'burin/node';
import { describe, expect, test } from 'vitest';
import { box, draw, largestDifference, PLANE } from '../support/draw.js';
import { seededRandom } from '../support/seeded-random.js';

/** Four blocks meet in the middle of this view. */
const AT_CORNER = { center: [0, 0], zoom: 8 };
const HALF_BLACK = 'rgba(0, 0, 0, 0.5)';
const DOT = { dot: { color: HALF_BLACK, radius: 10 } };

function touches([west, south, east, north], bounds) {
  return west <= bounds[2] && east >= bounds[0] && south <= bounds[3] && north >= bounds[1];
}

/** A loader that makes new objects for each request, as a database does, and logs its requests. */
function database(createFeatures) {
  const requests = [];
  async function load(request) {
    requests.push(request);
    return createFeatures().filter((feature) => touches(feature.bounds(), request.bounds));
  }
  return { load, requests };
}

function createEngine() {
  return new RenderEngine(new Sizing({ width: 100, height: 100 }), standardRenderers);
}

describe('the picture is that of the same features in memory', () => {
  /** Translucent shapes that overlap, so that a repeat or another order would show. */
  function createCrowd([lon, lat], spread, options) {
    const random = seededRandom(7);
    const near = () => [lon + spread * (random() - 0.5), lat + spread * (random() - 0.5)];
    return Array.from({ length: 90 }, (_, index) => {
      const properties = { hue: 37 * index };
      if (index % 3 === 0) return new LineFeature([near(), near()], properties, options);
      return new PointFeature(near(), properties, options);
    });
  }

  function style({ properties }) {
    const color = `hsla(${properties.hue % 360}, 80%, 50%, 0.6)`;
    return { dot: { color, radius: 12 }, stroke: { color, width: 3 } };
  }

  test.each([
    ['where four blocks meet', AT_CORNER, [0, 0], 0.4],
    ['in a rotated view between two zooms', { ...AT_CORNER, zoom: 7.6, bearing: 30 }, [0, 0], 0.4],
    ['beside the antimeridian', { center: [-179.85, 0], zoom: 8 }, [179.99, 0], 0.02],
    ['in several copies of the world', { center: [0, 0], zoom: -4 }, [0, 0], 100],
    ['at a pole', { projection: 'polar-north', center: [0, 90], zoom: 6 }, [40, 89.8], 0.3],
    ['on a plane', { projection: 'plane', center: [0, 0], zoom: -1 }, [0, 0], 300, PLANE],
  ])('%s', async (_place, view, middle, spread, options) => {
    const create = () => createCrowd(middle, spread, options);

    const expected = await draw(new Layer(create(), style), { view });
    const actual = await draw(new Layer(database(create).load, style), { view });

    expect(expected.area).toBeGreaterThan(20);
    expect(largestDifference(actual.data, expected.data)).toBe(0);
    expect(actual.warnings).toEqual([]);
  });
});

test('two features that are alike are both drawn, and each once', async () => {
  const { load } = database(() => [new PointFeature([0, 0]), new PointFeature([0, 0])]);
  const picture = await draw(new Layer(load, DOT), { view: AT_CORNER });
  expect(picture.alpha(50, 50) / 255).toBeCloseTo(1 - 0.5 ** 2, 2);
});

test('features that each answer numbers afresh are all drawn', async () => {
  // Each block gets a point in its own quarter of the picture, and all have the id 0.
  const load = ({ bounds: [west, south, east, north] }) => {
    const position = [0.07 * Math.sign(west + east), 0.07 * Math.sign(south + north)];
    return [new PointFeature(position, {}, { id: 0 })];
  };
  const picture = await draw(new Layer(load, DOT), { view: AT_CORNER });
  expect(picture.area / (4 * 0.5 * Math.PI * 10 ** 2)).toBeCloseTo(1, 1);
});

test('labels are the same in a whole picture and in its halves', async () => {
  function createTowns() {
    const random = seededRandom(3);
    const place = () => [random() - 0.5, 0.4 * (random() - 0.5)];
    return Array.from({ length: 60 }, (_, i) => new PointFeature(place(), { name: `Town ${i}` }));
  }
  const style = ({ properties }) => ({ label: { text: properties.name } });
  const drawAt = (lon, width) => {
    const layer = new Layer(database(createTowns).load, style);
    return draw(layer, { view: { ...AT_CORNER, center: [lon, 0] }, width, height: 128 });
  };
  const degreesIn64Px = (360 * 64) / (512 * 2 ** 8);

  const whole = await drawAt(0, 256);
  const west = await drawAt(-degreesIn64Px, 128);
  const east = await drawAt(degreesIn64Px, 128);

  const joined = whole.alphas.map((_, i) => {
    const half = i % 256 < 128 ? west : east;
    return half.alpha(i % 128, i >> 8);
  });
  expect(whole.area).toBeGreaterThan(500);
  expect(largestDifference(joined, whole.alphas)).toBe(0);
});

test('a feature is picked once, by its shape and its label together', async () => {
  const { load } = database(() => [new PolygonFeature([box(-0.1, -0.1, 0.11, 0.11)])]);
  const scene = new Scene([new Layer(load, { fill: {}, label: { text: 'A wide label' } })]);

  const picked = await featuresAt(createEngine(), scene, { x: 40, y: 48 }, { view: AT_CORNER });

  expect(picked).toEqual([expect.any(PolygonFeature)]);
});

describe('requests', () => {
  // At zoom 8, a block is 360° × 1024 / (512 × 2^8) = 2.8125° wide.
  const IN_ONE_BLOCK = { center: [1.4, 1.4], zoom: 8.5 };
  const createPoint = () => [new PointFeature([1.4, 1.4])];

  test('are for a block and its margin, at the whole zoom', async () => {
    const { load, requests } = database(createPoint);
    await draw(new Layer(load), { view: IN_ONE_BLOCK });

    const marginDegrees = (2.8125 * 129) / 1024;
    expect(requests).toHaveLength(1);
    expect(requests[0].zoom).toBe(8);
    expect(requests[0].bounds[0]).toBeCloseTo(-marginDegrees, 9);
    expect(requests[0].bounds[2]).toBeCloseTo(2.8125 + marginDegrees, 9);
  });

  test('stay on the Earth', async () => {
    const { load, requests } = database(createPoint);
    await draw(new Layer(load, DOT, { reachPx: Infinity }), {
      view: { center: [180, 0], zoom: 4 },
    });
    expect(requests.map(({ bounds }) => bounds)).toEqual([[-180, -90, 180, 90]]);
  });

  test.each([
    ['are made again for each picture', {}, 2],
    ['are not made again if the layer is pure', { pure: true }, 1],
  ])('%s', async (_name, options, expectedCount) => {
    const { load, requests } = database(createPoint);
    // Labels from a style function take a second pass, which must not ask again.
    const layer = new Layer(load, () => ({ label: { text: 'A' } }), options);

    await draw(layer, { view: IN_ONE_BLOCK });
    await draw(layer, { view: IN_ONE_BLOCK });

    expect(requests).toHaveLength(expectedCount);
  });

  test("are aborted with the image's signal, even if the loader never answers", async () => {
    const controller = new AbortController();
    const signals = [];
    const layer = new Layer(({ signal }) => {
      signals.push(signal);
      setTimeout(() => controller.abort());
      return new Promise(() => {});
    });

    const options = { view: AT_CORNER, signal: controller.signal };
    const drawing = renderImage(createEngine(), new Scene([layer]), options);

    await expect(drawing).rejects.toMatchObject({ name: 'AbortError' });
    expect(signals.map(({ aborted }) => aborted)).toEqual([true, true, true, true]);
  });
});

describe('a loader that fails', () => {
  const fetchFailure = new TypeError('fetch failed', { cause: new Error('ECONNREFUSED') });
  const timeOut = new DOMException('too slow', 'TimeoutError');

  test.each([
    ['fetch failed: ECONNREFUSED', () => Promise.reject(fetchFailure)],
    ['too slow', () => Promise.reject(timeOut)],
    ['no table', () => Promise.reject('no table')],
    ['it gave an object, not a list of features', async () => ({ type: 'FeatureCollection' })],
    ['item 0 is not a Feature', async () => [{ type: 'Feature' }]],
    ['feature 0 is in the space "plane"', async () => [new PointFeature([0, 0], {}, PLANE)]],
  ])('is an error that names the layer and says: %s', async (cause, load) => {
    const drawing = draw(new Layer(load, DOT, { name: 'stops' }), { view: AT_CORNER });
    await expect(drawing).rejects.toThrow(`layer "stops": its source failed: ${cause}`);
  });

  test('gives its own error as the cause, and is asked again next time', async () => {
    const answers = [() => Promise.reject(fetchFailure), () => [new PointFeature([0, 0])]];
    const layer = new Layer(() => answers.shift()(), DOT, { pure: true });
    const view = { center: [0, 0], zoom: 0 };

    const error = await draw(layer, { view }).catch((failure) => failure);
    const picture = await draw(layer, { view });

    expect(error).toBeInstanceOf(SourceError);
    expect(error.cause).toBe(fetchFailure);
    expect(picture.alpha(50, 50)).toBe(128);
  });
});

describe('a symbol that reaches further than is assumed', () => {
  class HaloRenderer extends Renderer {
    render(point, _style, { surface, view }) {
      surface.dot(view.project(point.position), { radius: 400 });
    }
  }
  const registry = standardRenderers.with(PointFeature, HaloRenderer);

  test('gets a warning', async () => {
    const { load } = database(() => [new PointFeature([0, 0])]);
    const { warnings } = await draw(new Layer(load), { view: AT_CORNER, registry });
    expect(warnings).toEqual([expect.stringMatching(/more than 128 px.*set reachPx/)]);
  });

  test('is drawn from far away if the layer states its reach', async () => {
    // This is 364 px east of the view's middle.
    const { load } = database(() => [new PointFeature([1, 0])]);
    const picture = await draw(new Layer(load, {}, { reachPx: 400 }), {
      view: AT_CORNER,
      registry,
    });
    expect(picture.alpha(50, 50)).toBe(255);
  });
});
