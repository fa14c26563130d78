// A small map for tests of input, the camera and the controls.

/** Runs in the page. Its features become the globals `square`, `line` and `point`. */
async function showPlaneMap({ attribution, ...viewerOptions }) {
  const { Layer, LineFeature, PointFeature, PolygonFeature, Scene } = burin;
  const onPlane = { space: 'plane' };
  const corners = [
    [-100, -100],
    [100, -100],
    [100, 100],
    [-100, 100],
  ];
  const ends = [
    [-200, 0],
    [200, 0],
  ];
  const features = [
    new PolygonFeature([corners], {}, onPlane),
    new LineFeature(ends, {}, onPlane),
    new PointFeature([50, 0], {}, onPlane),
  ];
  const [square, line, point] = features;
  Object.assign(window, { square, line, point });

  const scene = new Scene([new Layer(features, undefined, { attribution })]);
  await show({ scene, view: { center: [0, 0], zoom: 0 }, surface: 'canvas', ...viewerOptions });
}

/**
 * Opens a 600×400 map of a plane, on which a unit is a pixel and (0, 0) is in the middle. It has a
 * square, a line across that, and a point on the line at (50, 0). It is on a 2D canvas, which
 * starts sooner than WebGL does.
 *
 * `open` comes from `useSite`. The options are the viewer's, with the layer's `attribution` and
 * Playwright's `pageOptions`.
 */
export async function openPlaneMap(open, { pageOptions, ...options } = {}) {
  const page = await open('/blank', pageOptions);
  await page.evaluate(showPlaneMap, options);
  return page;
}
