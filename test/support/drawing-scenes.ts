// The snapshot scenes of curves, gradients, hatching, blends and text, on a plane of 360×240 units.
import { CircleFeature, Layer, Path, PolygonFeature, Scene } from 'burin';
import { sketchLayer } from './sketch.js';

const PLANE = { space: 'plane' };
const TURN = 2 * Math.PI;

function sceneOnWhite(...layers) {
  return new Scene(layers, { background: 'white', view: { bounds: [0, -240, 360, 0] } });
}

/** A layer of samples, four to a row. Each is given the frame, and a function to place a path. */
function sampleLayer(samples, firstCell = 0) {
  return sketchLayer((frame) => {
    const { view } = frame;
    for (const [i, drawSample] of samples.entries()) {
      const column = (firstCell + i) % 4;
      const row = Math.floor((firstCell + i) / 4);
      const center = view.project([45 + 90 * column, -40 - 80 * row]);
      const scale = 2 ** view.zoom;
      drawSample(frame, (path, rotation) => path.at(center, { scale, rotation }), scale);
    }
  });
}

const disc = (x, y, radius) => Path.draw((pen) => pen.arc(x, y, radius, 0, TURN));
const ORIGIN = Path.fromSVG('M0 0h1');
const STAR = Path.fromSVG('M0 -34L20 28L-32 -10H32L-20 28z');
const WAVE = Path.fromSVG('M-36 20C-20 -70 10 70 36 -20');

export function curvesScene() {
  const filled = (path, fill) => (frame, place) => frame.surface.fill(place(path), fill);
  const stroked = (path, stroke) => (frame, place, scale) => {
    const dash = stroke.dash?.map((length) => length * scale);
    frame.surface.stroke(place(path), { ...stroke, width: stroke.width * scale, dash });
  };

  const holeFirst = Path.draw((pen) => {
    pen.arc(0, 0, 14, 0, TURN);
    pen.moveTo(32, 0);
    pen.arc(0, 0, 32, 0, TURN, true);
  });
  const overlapping = Path.draw((pen) => {
    pen.ellipse(0, 0, 36, 14, 0.6, 0, TURN);
    pen.roundRect(-14, -32, 28, 64, [14, 4]);
  });
  const gauge = Path.draw((pen) => pen.arc(0, 0, 24, 0.4 * TURN, 1.1 * TURN));
  const openAndClosed = Path.fromSVG('M-34 -28h26v26h-26zM-30 26Q30 30 30 -28');

  return sceneOnWhite(
    sampleLayer([
      filled(holeFirst, { color: 'teal' }),
      filled(STAR, { color: 'crimson', opacity: 0.6 }),
      filled(overlapping, { color: 'navy', opacity: 0.5 }),
      filled(Path.fromSVG('m0 32l-19-36a21 21 0 1 1 38 0z'), { color: 'tomato' }),
      stroked(gauge, { color: 'darkorange', width: 16 }),
      stroked(WAVE, { color: 'purple', width: 4, dash: [9, 4] }),
      stroked(openAndClosed, { color: 'green', width: 3, arrow: 'end' }),
      filled(WAVE, { color: 'steelblue' }),
      ({ surface }, place) => {
        surface.group({ clip: place(holeFirst) }, () => surface.fill(place(STAR), {}));
      },
      ({ surface, view }, place, scale) => {
        for (const at of view.along(place(WAVE), { spacingPx: 12 * scale })) {
          surface.fill(STAR.at(at, { rotation: at.rotation, scale: scale / 6 }), {});
        }
      },
      ({ surface }, place) => {
        // Only a sliver of this circle, whose radius is ten million units, is in the picture.
        const huge = place(disc(7_071_068, 7_071_068, 1e7 - 20));
        surface.stroke(huge, { color: 'gray', width: 3, dash: [12, 6] });
      },
    ]),
  );
}

export function shadingScene() {
  const sunset = [
    [0, 'gold'],
    [0.6, 'crimson'],
    [1, 'navy'],
  ];
  const fading = [
    [0.2, 'teal'],
    [1, 'transparent'],
  ];
  const banded = [
    [0, 'rgb(255 0 0 / 30%)'],
    [0.5, 'blue'],
    [0.5, 'orange'],
  ];
  const diagonal = { from: { x: 0, y: 0 }, to: { x: 1, y: 1 } };
  const fills = [
    { gradient: { type: 'linear', stops: sunset } },
    { gradient: { type: 'linear', stops: banded, ...diagonal } },
    { gradient: { type: 'radial', stops: sunset, center: { x: 0.3, y: 0.3 } }, opacity: 0.7 },
    { gradient: { type: 'radial', stops: fading } },
    { hatch: {} },
    { color: 'wheat', hatch: { color: 'sienna', width: 4, spacing: 10, rotation: -20 } },
    { hatch: { color: 'green', width: 2, cross: true, rotation: 30 }, opacity: 0.5 },
    { gradient: { type: 'linear', stops: sunset }, hatch: { color: 'white', rotation: 80 } },
  ];
  const shapes = fills.map((fill, i) => {
    const x = 45 + 90 * (i % 4);
    const y = -40 - 80 * Math.floor(i / 4);
    const circle = { center: [x, y], radiusMetres: 34 };
    if (i % 2 === 1) return new CircleFeature(circle, { fill }, PLANE);

    const ring = [
      [x - 38, y - 32],
      [x + 38, y - 32],
      [x + 26, y + 32],
      [x - 38, y + 32],
    ];
    return new PolygonFeature([ring], { fill }, PLANE);
  });

  const inks = (options) => (frame, place) => {
    const { surface } = frame;
    for (const [i, color] of ['cyan', 'magenta', 'yellow'].entries()) {
      const ink = place(disc(0, -13, 22), 120 * i);
      surface.group({ blend: 'multiply', ...options }, () => surface.fill(ink, { color }));
    }
  };
  const band = Path.box({ left: -45, top: -8, right: 315, bottom: 8 });
  const samples = [
    (frame, place) => {
      frame.surface.fill(place(band), { color: 'gray' });
      inks({})(frame, place);
    },
    inks({ opacity: 0.6 }),
    (frame, place) => {
      frame.surface.group({ clip: place(disc(0, 0, 28)) }, () => inks({})(frame, place));
    },
    ({ surface }, place) => {
      surface.fill(place(STAR, 90), { gradient: { type: 'linear', stops: sunset } });
    },
  ];
  return sceneOnWhite(
    new Layer(shapes, ({ properties }) => ({ fill: properties.fill })),
    sampleLayer(samples, 8),
  );
}

/** Text on plates that are measured to fit it, and symbols of which one loses its room. */
export function textScene() {
  const onPlate = (style) => (frame, place) => {
    const center = place(ORIGIN).pointAt(0);
    frame.surface.fill(Path.box(frame.measureText(style)).at(center), { color: 'gold' });
    frame.text(center, style);
  };
  const competing = (frame, place) => {
    for (const [priority, color] of ['crimson', 'teal'].entries()) {
      const shape = place(disc(16 * priority - 8, 0, 20));
      frame.symbol({ room: 'compete', priority }, () => frame.surface.fill(shape, { color }));
    }
  };

  return sceneOnWhite(
    sampleLayer([
      onPlate({ text: '42', size: 28 }),
      onPlate({ text: 'Two lines of text', maxWidth: 5 }),
      onPlate({ text: 'Left', anchor: 'left', color: 'navy' }),
      onPlate({ text: 'Turned', rotation: 30, halo: { color: 'white', width: 2 } }),
      competing,
    ]),
  );
}
