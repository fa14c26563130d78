// Lets a test draw with a function, in place of a feature and a renderer of its own.
import { Layer, PointFeature, Renderer, Scene, standardRenderers } from 'burin';

/** A feature at the origin of a plane. Its `paint` is given the frame, and the origin's pixel. */
export class SketchFeature extends PointFeature {
  static kind = 'sketch';
}

export class SketchRenderer extends Renderer {
  render(sketch, _style, frame) {
    sketch.properties.paint(frame, frame.view.project(sketch.position));
  }

  reach() {
    return 10_000;
  }
}

export const sketchRenderers = standardRenderers.with(SketchFeature, SketchRenderer);

/** A layer whose one feature is drawn by `paint(frame, origin)`. */
export function sketchLayer(paint) {
  return new Layer([new SketchFeature([0, 0], { paint }, { space: 'plane' })], {});
}

/** A scene whose units are pixels, with the origin at the top left of an image of that size. */
export function sketchScene(paint, { width = 100, height = 100, background } = {}) {
  return new Scene([sketchLayer(paint)], { background, view: { bounds: [0, -height, width, 0] } });
}
