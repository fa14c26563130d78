import {
  LineFeature,
  Path,
  PointFeature,
  Renderer,
  RendererRegistry,
  standardRenderers,
  StyleError,
} from 'burin';
import { checkRenderer } from 'burin/testing';
import { describe, expect, test } from 'vitest';

class SpotFeature extends PointFeature {
  static kind = 'spot';
}

const spot = (properties) => new SpotFeature([5, 52], properties);
const line = () =>
  new LineFeature([
    [0, 50],
    [10, 50],
  ]);
const SQUARE = Path.box({ left: -1, top: -1, right: 1, bottom: 1 });

/** Checks a renderer that has these methods, and can also draw a sound dot with `drawDot`. */
function faultsOf(methods, features = [spot()]) {
  class TrialRenderer extends Renderer {
    render(feature, _style, frame) {
      this.drawDot(feature, frame);
    }

    drawDot({ position }, { surface, view }, radius = 10) {
      surface.dot(view.project(position), this.sizing.scaleDot({ radius }));
    }
  }
  Object.assign(TrialRenderer.prototype, methods);
  return checkRenderer(standardRenderers.with(features[0].constructor, TrialRenderer), features);
}

const only = (pattern) => [expect.stringMatching(pattern)];

describe('a second run', () => {
  test.each([
    ['a random number', Math.random],
    ['the clock', () => (Date.now() % 1000) / 1000],
    ['a count of its calls', ({ callCount }) => callCount / 1000],
    ['a random seed that it keeps', ({ seed }) => seed],
  ])('differs if a renderer uses %s', async (_, vary) => {
    const faults = await faultsOf({
      render(feature, _style, frame) {
        this.callCount = (this.callCount ?? 0) + 1;
        this.seed ??= Math.random();
        this.drawDot(feature, frame, 10 + vary(this));
      },
    });
    expect(faults).toEqual(
      only(/^features\[0\], a SpotFeature, is not drawn the same on a second/),
    );
  });
});

describe('a changed feature', () => {
  test.each([
    ['properties.values.0', ({ properties }) => properties.values.sort()],
    ['properties.values.0', ({ properties }) => properties.values.reverse()],
    ['isDrawn', (feature) => Object.assign(feature, { isDrawn: true })],
    ['properties.seen.0', ({ properties }) => properties.seen.add(1)],
  ])('is found, with the path %s', async (path, mutate) => {
    const methods = {
      render(feature, _style, frame) {
        mutate(feature);
        this.drawDot(feature, frame);
      },
    };
    const faults = await faultsOf(methods, [spot({ values: [2, 1], seen: new Set() })]);
    expect(faults[0]).toContain(`is changed by its renderer, in "${path}"`);
  });
});

describe('a stated reach', () => {
  test('that is too short is given beside how far the drawing goes', async () => {
    const [fault] = await faultsOf({ reach: () => 4 });
    expect(fault).toContain('about 10 px beyond its bounds, but its reach is 4 px');
  });

  test('has to follow the sizing', async () => {
    const faults = await faultsOf({ reach: () => 10 });
    expect(faults).toEqual(only(/about 20 px .* scales at 2/));
  });

  test('has to be a number', async () => {
    const [fault] = await faultsOf({ reach: () => NaN });
    expect(fault).toContain('has a reach of NaN');
  });

  test('has to hold at every time', async () => {
    const faults = await faultsOf({
      reach: () => 20,
      render(feature, _style, frame) {
        this.drawDot(feature, frame, 10 + (frame.timeMs % 1000) / 50);
      },
    });
    expect(faults).toEqual(only(/reach is 20 px.* ms/));
  });

  test('has to hold when a line is zoomed in on', async () => {
    const methods = {
      reach: () => 300,
      render({ geometry }, _style, { surface, view }) {
        const [[from, to]] = view.path(geometry).parts();
        const apex = { x: (from.x + to.x) / 2, y: from.y - (to.x - from.x) / 5 };
        surface.stroke(Path.line([from, apex, to]), this.sizing.scaleStroke({}));
      },
    };
    expect(await faultsOf(methods, [line()])).toEqual(only(/its reach is 300 px/));
  });
});

describe('tile edges', () => {
  test('cut a symbol that is left out when its point is out of view', async () => {
    const [fault] = await faultsOf({
      render(feature, _style, frame) {
        const { x } = frame.view.project(feature.position);
        if (x >= 0 && x <= frame.view.width) this.drawDot(feature, frame);
      },
    });
    expect(fault).toContain('is not whole across tile edges');
  });

  test("break dots that are spaced from the view's edge", async () => {
    const methods = {
      render({ geometry }, _style, { surface, view }) {
        const [[from, to]] = view.path(geometry).parts();
        for (let x = 20 * Math.ceil(from.x / 20); x < to.x; x += 20) {
          surface.dot({ x, y: from.y }, this.sizing.scaleDot({ opacity: 0.1 }));
        }
      },
    };
    const [fault] = await faultsOf(methods, [line()]);
    expect(fault).toContain('is not whole across tile edges');
  });
});

describe('the sizing', () => {
  test.each([
    ['size does not grow', () => ({ scale: 10, width: 1 })],
    ['size does not grow', ({ lineScale }) => ({ scale: 10, width: lineScale })],
    ['widest line does not grow', ({ symbolScale }) => ({ scale: 10 * symbolScale, width: 3 })],
    ['size is scaled twice', ({ symbolScale }) => ({ scale: 10 * symbolScale ** 2, width: 1 })],
    [
      'size grows with the pixel ratio',
      ({ symbolScale, pixelRatio }) => ({ scale: 10 * symbolScale * pixelRatio, width: 1 }),
    ],
  ])("is not followed if a symbol's %s", async (fault, lengthsFor) => {
    const faults = await faultsOf({
      render({ position }, _style, { surface, view }) {
        const { scale, width } = lengthsFor(this.sizing);
        surface.stroke(SQUARE.at(view.project(position), { scale }), { width });
      },
    });
    expect(faults).toEqual(only(`does not follow the sizing: its ${fault}`));
  });

  test('is not followed by a thin line that is all of a drawing', async () => {
    const methods = {
      render: ({ geometry }, _style, { surface, view }) => surface.stroke(view.path(geometry), {}),
    };
    expect(await faultsOf(methods, [line()])).toEqual(only(/widest line does not grow/));
  });
});

describe('picking', () => {
  test('misses a renderer that skips small views', async () => {
    const faults = await faultsOf({
      render(feature, _style, frame) {
        if (frame.view.width > 16) this.drawDot(feature, frame);
      },
    });
    expect(faults).toEqual(only(/cannot be picked at 9 of 9 pixels/));
  });

  test('misses a renderer that draws nothing', async () => {
    expect(await faultsOf({ render() {} }, [spot(), spot()])).toEqual(only(/draws nothing/));
  });

  test('need not find one feature that is rightly blank', async () => {
    const methods = {
      render(feature, _style, frame) {
        if (feature.properties.shows) this.drawDot(feature, frame);
      },
    };
    expect(await faultsOf(methods, [spot(), spot({ shows: true }), spot()])).toEqual([]);
  });
});

describe('a GeoJSON round trip', () => {
  test('loses a class that has no kind', async () => {
    class NamelessFeature extends PointFeature {}
    const faults = await faultsOf({}, [new NamelessFeature([5, 52])]);
    expect(faults).toEqual(only(/round trip: it comes back as a PointFeature/));
  });

  test('loses a field that is not written', async () => {
    const feature = Object.assign(spot(), { radius: 20 });
    const methods = {
      render(feature, _style, frame) {
        this.drawDot(feature, frame, feature.radius);
      },
    };
    expect(await faultsOf(methods, [feature])).toEqual(only(/round trip: it comes back looking/));
  });

  test('loses what fromGeoJSON does not read', async () => {
    class CarelessFeature extends PointFeature {
      static kind = 'careless';
      static fromGeoJSON = ({ geometry }) => new CarelessFeature(geometry.coordinates);
    }
    const faults = await faultsOf({}, [new CarelessFeature([5, 52], {}, { id: 7 })]);
    expect(faults).toEqual(only(/round trip: its "id" comes back changed/));
  });
});

describe('errors', () => {
  test.each([Error, StyleError])('a renderer that throws a %o is a fault', async (ErrorClass) => {
    const faults = await faultsOf({
      render() {
        throw new ErrorClass('no slices');
      },
    });
    expect(faults).toEqual(['features[0], a SpotFeature, cannot be drawn: no slices']);
  });

  test('a class with no renderer is a fault', async () => {
    const faults = await checkRenderer(RendererRegistry.empty, [spot()]);
    expect(faults).toEqual(only(/there is no renderer for SpotFeature/));
  });

  test('an empty list is refused, since it would pass', async () => {
    await expect(checkRenderer(standardRenderers, [])).rejects.toThrow(/one or more features/);
  });
});
