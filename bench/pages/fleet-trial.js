// Moves a fleet of labelled points over a real style ten times a second, and counts the updates
// that reach the screen. This runs in the browser.
//
// One dot and one label of the fleet stay put, and their colour tells the number of the update.
// Their pixels are read from the map's own canvas in every frame.
import { preserveDrawingBuffers } from '../../test/support/preserve-drawing-buffers.js';
import { seededRandom } from '../../test/support/seeded-random.js';
import { BASEMAP_CONTENDERS } from './basemap-trial.js';
import { loadBurin } from './libraries.js';
import { letPageSettle, nextFrame, sleep } from './waiting.js';

const UPDATE_COUNT = 40;
const INTERVAL_MS = 100;
const STEP_PX = 3;
const FONT_NAME = 'Noto Sans Regular';

/** The telltale's red goes up by this much with each update. */
const RED_PER_UPDATE = 6;
/** Its label is one thick stroke, this far to the right of its dot. */
const TELLTALE = { x: 40, y: 60, text: 'l', textSize: 72, offsetEm: 0.5 };
const BYTES_PER_PIXEL = 4;

/** Each adds the fleet to its own kind of map, and gives a function that replaces its points. */
const FLEETS = {
  async Burin(viewer) {
    const { Layer, PointFeature } = await loadBurin();
    const style = ({ properties: { name, color, isTelltale } }) => ({
      dot: { color, radius: 4 },
      label: isTelltale
        ? {
            text: name,
            color,
            size: TELLTALE.textSize,
            offset: [TELLTALE.offsetEm, 0],
            overlap: 'always',
          }
        : { text: name, color, size: 11, offset: [0, 1], halo: { color: 'white', width: 1 } },
    });
    viewer.addLayer(new Layer([], style, { name: 'fleet' }));

    return (points) => {
      const features = points.map(
        ({ id, position, ...properties }) => new PointFeature(position, properties, { id }),
      );
      viewer.updateLayer('fleet', { features });
    };
  },

  'MapLibre GL JS'(map) {
    const source = 'fleet';
    const color = ['get', 'color'];
    const text = { 'text-field': ['get', 'name'], 'text-font': [findFontName(map)] };
    map.addSource(source, { type: 'geojson', data: { type: 'FeatureCollection', features: [] } });
    map.addLayer({
      id: 'fleet dots',
      type: 'circle',
      source,
      paint: { 'circle-color': color, 'circle-radius': 4 },
    });
    map.addLayer({
      id: 'fleet labels',
      type: 'symbol',
      source,
      filter: ['!', ['has', 'isTelltale']],
      layout: { ...text, 'text-size': 11, 'text-offset': [0, 1] },
      paint: { 'text-color': color, 'text-halo-color': 'white', 'text-halo-width': 1 },
    });
    map.addLayer({
      id: 'telltale label',
      type: 'symbol',
      source,
      filter: ['has', 'isTelltale'],
      layout: {
        ...text,
        'text-size': TELLTALE.textSize,
        'text-offset': [TELLTALE.offsetEm, 0],
        'text-allow-overlap': true,
      },
      paint: { 'text-color': color },
    });

    return (points) => {
      const features = points.map(({ id, position, ...properties }) => {
        const geometry = { type: 'Point', coordinates: position };
        return { type: 'Feature', id, geometry, properties };
      });
      map.getSource(source).setData({ type: 'FeatureCollection', features });
    };
  },
};

/** MapLibre can use only a font that the style has glyphs for. */
function findFontName(map) {
  const fonts = map.getStyle().layers.flatMap(({ layout }) => layout?.['text-font'] ?? []);
  return fonts.find((name) => /Regular$/.test(name)) ?? FONT_NAME;
}

/** Makes a function that gives the fleet as it is at an update. None comes near the telltale. */
function planFleet(pointCount, toPosition) {
  const random = seededRandom(1);
  const clearPx = TELLTALE.x + 2 * TELLTALE.textSize + UPDATE_COUNT * STEP_PX;
  const courses = Array.from({ length: pointCount }, () => ({
    x: clearPx + (innerWidth - clearPx) * random(),
    y: innerHeight * random(),
    angle: 2 * Math.PI * random(),
  }));

  return (update) => {
    const distancePx = update * STEP_PX;
    const points = courses.map(({ x, y, angle }, id) => ({
      id,
      position: toPosition(x + distancePx * Math.cos(angle), y + distancePx * Math.sin(angle)),
      name: `Bus ${id}`,
      color: '#1f5fa8',
    }));
    points.push({
      id: pointCount,
      position: toPosition(TELLTALE.x, TELLTALE.y),
      name: TELLTALE.text,
      color: `rgb(${update * RED_PER_UPDATE}, 0, 0)`,
      isTelltale: true,
    });
    return points;
  };
}

/** Copies pixels to a buffer on the GPU, so that the page need not wait for them. */
function createPixelLog(canvas) {
  const gl = canvas.getContext('webgl2');
  const buffer = gl.createBuffer();
  const bytes = new Uint8Array(1 << 16);
  let offset = 0;
  gl.bindBuffer(gl.PIXEL_PACK_BUFFER, buffer);
  gl.bufferData(gl.PIXEL_PACK_BUFFER, bytes.length, gl.STREAM_READ);
  gl.bindBuffer(gl.PIXEL_PACK_BUFFER, null);

  function record(x, y) {
    const framebuffer = gl.getParameter(gl.READ_FRAMEBUFFER_BINDING);
    gl.bindFramebuffer(gl.READ_FRAMEBUFFER, null);
    gl.bindBuffer(gl.PIXEL_PACK_BUFFER, buffer);
    gl.readPixels(x, canvas.height - y, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, offset);
    gl.bindBuffer(gl.PIXEL_PACK_BUFFER, null);
    gl.bindFramebuffer(gl.READ_FRAMEBUFFER, framebuffer);
    offset += BYTES_PER_PIXEL;
  }

  /** The updates whose colours were recorded. */
  function readUpdates() {
    gl.bindBuffer(gl.PIXEL_PACK_BUFFER, buffer);
    gl.getBufferSubData(gl.PIXEL_PACK_BUFFER, 0, bytes);
    gl.bindBuffer(gl.PIXEL_PACK_BUFFER, null);

    const updates = new Set();
    for (let start = 0; start < offset; start += BYTES_PER_PIXEL) {
      const [red, green] = bytes.subarray(start);
      if (red > 0 && green === 0) updates.add(Math.round(red / RED_PER_UPDATE));
    }
    return updates;
  }

  return { record, readUpdates };
}

/** Gives the percentages of the updates in which the dots, and the labels, were seen. */
export async function countShownUpdates(contenderName, styleUrl, view, pointCount) {
  preserveDrawingBuffers();
  const start = await BASEMAP_CONTENDERS[contenderName]();
  const map = await start(document.querySelector('#map'), styleUrl, view);

  const toPosition =
    contenderName === 'Burin'
      ? (x, y) => map.own.unproject({ x, y })
      : (x, y) => map.own.unproject([x, y]).toArray();
  const fleetAt = planFleet(pointCount, toPosition);
  const updates = Array.from({ length: UPDATE_COUNT }, (_, index) => fleetAt(index + 1));
  const showFleet = await FLEETS[contenderName](map.own);
  showFleet(fleetAt(0));
  await map.idle();
  await letPageSettle();

  const canvas = document.querySelector('#map canvas');
  const dots = createPixelLog(canvas);
  const labels = createPixelLog(canvas);
  let isRecording = true;
  async function recordFrames() {
    while (isRecording) {
      await nextFrame();
      dots.record(TELLTALE.x, TELLTALE.y);
      labels.record(TELLTALE.x + TELLTALE.offsetEm * TELLTALE.textSize, TELLTALE.y);
    }
  }
  const recording = recordFrames();

  const startMs = performance.now();
  for (const [index, points] of updates.entries()) {
    await sleep(startMs + index * INTERVAL_MS - performance.now());
    showFleet(points);
  }
  await map.idle();
  isRecording = false;
  await recording;

  const percentIn = (log) => (100 * log.readUpdates().size) / UPDATE_COUNT;
  return { dotsPercent: percentIn(dots), labelsPercent: percentIn(labels) };
}
