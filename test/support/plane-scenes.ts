// The snapshot scenes that lay samples out on a plane of 360×240 units, with y upwards.
import {
  CircleFeature,
  ElevationFeature,
  GroupFeature,
  ImageFeature,
  Layer,
  LineFeature,
  MarkerFeature,
  PointFeature,
  PolygonFeature,
  Scene,
} from 'burin';
import { QUARTERS } from './quarters.js';

const PLANE = { space: 'plane' };
const BOUNDS = [0, 0, 360, 240];

function sceneOnWhite(...layers) {
  return new Scene(layers, { background: 'white', view: { bounds: BOUNDS } });
}

/** A layer in which each feature brings its own style, as its property `style`. */
function styledLayer(features) {
  return new Layer(features, (feature) => feature.properties.style);
}

const styledPoint = (position, style) => new PointFeature(position, { style }, PLANE);
const styledLine = (positions, style) => new LineFeature(positions, { style }, PLANE);
const styledPolygon = (rings, style) => new PolygonFeature(rings, { style }, PLANE);
const strokedLine = (positions, stroke) => styledLine(positions, { stroke });
const plainPoint = (position) => new PointFeature(position, {}, PLANE);
const plainPolygon = (rings) => new PolygonFeature(rings, {}, PLANE);

function rectangle(left, bottom, width, height) {
  return [
    [left, bottom],
    [left + width, bottom],
    [left + width, bottom + height],
    [left, bottom + height],
  ];
}

/** The ring of a five-pointed star, clockwise from its top. */
function star(centerX, centerY, radius) {
  return Array.from({ length: 10 }, (_, i) => {
    const isTip = i % 2 === 0;
    const distance = isTip ? radius : 0.45 * radius;
    const angle = (i * Math.PI) / 5;
    return [centerX + distance * Math.sin(angle), centerY + distance * Math.cos(angle)];
  });
}

/** A line with two sharp corners, 80 units wide, that starts at (x, y). */
function zigzag(x, y) {
  return [
    [x, y],
    [x + 25, y + 30],
    [x + 45, y],
    [x + 80, y + 15],
  ];
}

/** Dots of several sizes, dots with outlines, a multipoint and icons. */
export function pointsScene() {
  const dots = [0.5, 1, 2, 4, 8, 16].map((radius, i) =>
    styledPoint([40 + 52 * i, 195], { dot: { radius, color: 'navy' } }),
  );
  const outlinedDots = [0.5, 1, 3, 6].map((width, i) => {
    const dot = { radius: 14, color: 'gold', opacity: 0.7, stroke: { color: 'brown', width } };
    return styledPoint([50 + 60 * i, 125], { dot });
  });

  const overlappingPositions = [
    [40, 50],
    [58, 50],
    [49, 65],
  ];
  const multiPoint = styledPoint(overlappingPositions, {
    dot: { radius: 15, color: 'teal', opacity: 0.5 },
  });

  const icon = styledPoint([140, 55], { icon: { image: QUARTERS, scale: 2 } });
  const rotatedIcon = styledPoint([220, 55], {
    dot: { radius: 2 },
    icon: { image: QUARTERS, scale: 2, anchor: 'bottom-left', rotation: 30 },
  });

  return sceneOnWhite(styledLayer([...dots, ...outlinedDots, multiPoint, icon, rotatedIcon]));
}

/** Caps and joins, dashes, offsets, arrowheads and thin lines. */
export function linesScene() {
  const capsAndJoins = [
    { cap: 'butt', join: 'miter' },
    { cap: 'round', join: 'round' },
    { cap: 'square', join: 'bevel' },
  ];
  const wideLinesWithCentreLines = capsAndJoins.flatMap(({ cap, join }, i) => [
    strokedLine(zigzag(25 + 115 * i, 185), { width: 14, cap, join, color: 'teal', opacity: 0.6 }),
    strokedLine(zigzag(25 + 115 * i, 185), { width: 0.5 }),
  ]);

  const dashedLines = [
    strokedLine(zigzag(25, 125), { width: 4, dash: [12, 5], color: 'purple' }),
    strokedLine(zigzag(140, 125), { width: 6, dash: [0, 10], cap: 'round', color: 'crimson' }),
  ];
  const offsetLines = [
    strokedLine(zigzag(255, 125), { width: 2, offset: -7, color: 'orange' }),
    strokedLine(zigzag(255, 125), { width: 2, offset: 0, color: 'gray' }),
    strokedLine(zigzag(255, 125), { width: 2, offset: 7, color: 'blue' }),
  ];

  const arrows = ['start', 'end', 'both'].map((arrow, i) => {
    const stroke = { width: 1 + 1.5 * i, arrow, color: 'darkgreen', opacity: 0.7 };
    return strokedLine(zigzag(25 + 115 * i, 68), stroke);
  });
  const thinLines = [0.2, 0.5, 1, 2].map((width, i) => {
    const start = [25 + 80 * i, 15];
    const end = [95 + 80 * i, 45];
    return strokedLine([start, end], { width });
  });

  return sceneOnWhite(
    styledLayer([
      ...wideLinesWithCentreLines,
      ...dashedLines,
      ...offsetLines,
      ...arrows,
      ...thinLines,
    ]),
  );
}

/** Four triangles that share their edges, between which no seam may show. */
function adjoiningTriangles() {
  const middle = [70.3, 60.7];
  const corners = [
    [20, 20],
    [130.5, 25],
    [125, 110.3],
    [25, 105],
  ];
  return corners.map((corner, i) => {
    const nextCorner = corners[(i + 1) % corners.length];
    return plainPolygon([[corner, nextCorner, middle]]);
  });
}

function overlappingSquares(left) {
  return [0, 25].map((shift) => plainPolygon([rectangle(left + shift, 20 + shift, 60, 60)]));
}

/** A hole, both windings, shared edges, and a translucent fill beside a translucent layer. */
export function polygonsScene() {
  const withHole = plainPolygon([rectangle(20, 130, 110, 90), star(75, 172, 38)]);
  const bothWindings = plainPolygon([[star(190, 175, 45)], [star(290, 175, 45).reverse()]]);
  const outlined = {
    fill: { color: '#cde0b0' },
    stroke: { color: '#486b2a', width: 3, join: 'miter' },
  };

  return sceneOnWhite(
    new Layer([withHole, bothWindings], outlined),
    new Layer(adjoiningTriangles(), { fill: { color: 'navy' } }),
    new Layer(overlappingSquares(150), { fill: { color: 'crimson', opacity: 0.5 } }),
    new Layer(overlappingSquares(255), { fill: { color: 'crimson' } }, { opacity: 0.5 }),
  );
}

/** A group within a group, in the default style and with no background. */
export function groupsScene() {
  const innerGroup = new GroupFeature([
    plainPoint([210, 80]),
    new CircleFeature({ center: [290, 80], radiusMetres: 35 }, {}, PLANE),
  ]);
  const outerGroup = new GroupFeature([
    plainPolygon([star(90, 120, 70)]),
    new LineFeature(zigzag(190, 160), {}, PLANE),
    innerGroup,
  ]);
  return new Scene([new Layer([outerGroup])], { view: { bounds: BOUNDS } });
}

/** The default pin, pins that simplestyle properties size and colour, and an image as a marker. */
export function markersScene() {
  const markers = [
    new MarkerFeature([60, 100], {}, PLANE),
    new MarkerFeature([130, 100], { 'marker-size': 'small', 'marker-color': '2a7' }, PLANE),
    new MarkerFeature([200, 100], { 'marker-size': 'large', 'marker-color': '2a7' }, PLANE),
    new MarkerFeature([290, 110], {}, { ...PLANE, image: QUARTERS }),
  ];
  return sceneOnWhite(new Layer(markers));
}

/** An image that is upright and not smoothed, one in perspective, and one that is translucent. */
export function imagesScene() {
  const uprightCorners = [
    [20, 220],
    [120, 220],
    [120, 120],
    [20, 120],
  ];
  const perspectiveCorners = [
    [210, 225],
    [290, 215],
    [345, 100],
    [150, 110],
  ];
  const rotatedCorners = [
    [90, 150],
    [180, 90],
    [130, 15],
    [40, 75],
  ];

  const styledImage = (corners, style) =>
    new ImageFeature({ image: QUARTERS, corners }, { style }, PLANE);
  const images = [
    styledImage(uprightCorners, { image: { resampling: 'nearest' } }),
    styledImage(perspectiveCorners, {}),
    styledImage(rotatedCorners, { image: { opacity: 0.6 } }),
  ];
  return sceneOnWhite(styledLayer(images));
}

/** Blur, a gap, a gradient, patterns and a heatmap. */
export function effectsScene() {
  const gradient = [
    [0, 'blue'],
    [0.5, 'lime'],
    [1, 'red'],
  ];
  const samples = styledLayer([
    strokedLine(zigzag(25, 185), { width: 14, blur: 6, color: 'teal', cap: 'round' }),
    strokedLine(zigzag(140, 185), { width: 2, gap: 8, color: 'brown' }),
    strokedLine(zigzag(255, 185), { width: 9, gradient, cap: 'round' }),
    strokedLine(zigzag(25, 110), { width: 12, pattern: QUARTERS }),
    styledPolygon([star(180, 120, 45)], { fill: { pattern: QUARTERS } }),
    styledPoint([295, 120], { dot: { radius: 28, blur: 20, color: 'crimson' } }),
  ]);

  const heatPoints = [40, 75, 90, 200, 290, 300, 305].map((x) => plainPoint([x, 38]));
  const heatColors = [
    [0, 'transparent'],
    [0.2, 'gold'],
    [1, 'crimson'],
  ];
  const heatmap = new Layer(heatPoints, { dot: { radius: 32 } }, { heatmap: heatColors });

  return sceneOnWhite(samples, heatmap);
}

/** Rolling hills, coloured by height and shaded. */
export function elevationScene() {
  const columns = 38;
  const rows = 26;
  const heights = Array.from({ length: columns * rows }, (_, i) => {
    const column = i % columns;
    const row = Math.floor(i / columns);
    return 50 + 50 * Math.sin(column / 4) * Math.cos(row / 3);
  });
  const hills = new ElevationFeature({ columns, bounds: BOUNDS, heights }, {}, PLANE);

  const colors = [
    [0, '#5a9'],
    [60, '#dd9'],
    [100, '#fff'],
  ];
  return sceneOnWhite(new Layer([hills], { relief: { colors }, hillshade: {} }));
}

/** Three towns so close together that each one's label has to take another anchor. */
function crowdedTowns() {
  const anchors = [
    { anchor: 'right', offset: [-0.4, 0] },
    { anchor: 'left', offset: [0.4, 0] },
    { anchor: 'top', offset: [0, 0.6] },
  ];
  return ['Zürich', 'Αθήνα', 'Київ'].map((text, i) => {
    const label = { text, halo: { color: 'gold', width: 1.5 }, anchors };
    return styledPoint([270 + 4 * i, 195 - 4 * i], { dot: { radius: 2 }, label });
  });
}

/** Labels in a polygon, along a line and beside points, and one that mixes text with an image. */
export function labelsScene() {
  const lShapedRing = [
    [15, 130],
    [190, 130],
    [190, 160],
    [110, 160],
    [110, 230],
    [15, 230],
  ];
  const park = styledPolygon([lShapedRing], {
    fill: { color: '#cde0b0' },
    label: { text: 'In the widest part', maxWidth: 6, size: 14 },
  });

  // The river runs from right to left, so its label has to be turned round to be upright.
  const course = Array.from({ length: 40 }, (_, i) => [345 - 8.5 * i, 55 + 25 * Math.sin(i / 6)]);
  const river = styledLine(course, {
    stroke: { color: '#9cf', width: 16 },
    label: { text: 'Upright along a winding river', size: 13, placement: 'line-center' },
  });

  const richText = [
    { text: 'Large ', scale: 1.6, color: 'crimson' },
    { image: QUARTERS },
    { text: ' spaced' },
  ];
  const richLabel = styledPoint([275, 130], {
    label: { text: richText, letterSpacing: 0.1, maxWidth: 20 },
  });

  return sceneOnWhite(styledLayer([park, river, ...crowdedTowns(), richLabel]));
}
