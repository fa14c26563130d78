// Finds out how far a renderer draws beyond a feature's bounds, by running it on a surface that
// only measures. This is what makes a renderer right without a stated reach.

import type { Box } from '../geometry/box.js';
import type { View } from '../geometry/view.js';
import { labelReach } from '../style/label-reach.js';
import type { Style } from '../style/style.js';
import { MeasuringSurface } from '../surfaces/measuring-surface.js';
import type { AnyFeature } from './coverage.js';
import { createFrame } from './create-frame.js';
import type { DrawPass } from './draw-pass.js';
import type { Layer } from './layer.js';
import { MeasuringView } from './measuring-view.js';
import { type Reach, UNLIMITED_PX, worldWidthPx } from './reach.js';
import type { Frame, Renderer } from './renderer.js';

/** A traced curve is coarser when it is measured than when it is drawn. This share covers that. */
const SLACK_SHARE = 1e-3;

/** Measures the drawings of one layer's features, at the zoom and bearing of a view. */
export class DrawingMeter {
  private readonly surface = new MeasuringSurface();
  private readonly view: MeasuringView;
  private readonly frame: Frame;

  constructor(
    private readonly pass: DrawPass,
    private readonly layer: Layer,
    mapView: View,
  ) {
    this.view = new MeasuringView(mapView);
    this.frame = createFrame(pass, {
      surface: this.surface,
      view: this.view,
      readTime: () => pass.readTime(layer),
      label: this.measureLabel,
      symbol: this.measureSymbol,
      // The feature gives its warnings when it is painted.
      warn: () => {},
    });
  }

  measure(renderer: Renderer, feature: AnyFeature, style: Style): Reach {
    const { surface, view } = this;
    surface.box = undefined;
    view.wasSizeRead = false;
    view.placesBox = undefined;
    try {
      renderer.render(feature, style, this.frame);
    } catch {
      // It fails again when it is painted, and is reported then. Out of view, it does no harm.
    }

    const drawn = this.reachOfBox(surface.box, feature);
    const placesPx = this.reachOfBox(view.placesBox, feature).marginPx;
    // The renderer may have left out what it took to be out of view, and that could be anywhere.
    const unseenPx = view.wasSizeRead ? worldWidthPx(view) : 0;
    return { measuredPx: drawn.measuredPx, marginPx: Math.max(drawn.marginPx, placesPx, unseenPx) };
  }

  private readonly measureLabel: Frame['label'] = (at, label) => {
    this.noteLabels();
    const radius = labelReach(label) * this.pass.engine.sizing.textScale;
    if ('x' in at) {
      this.surface.dot(at, { radius });
      return;
    }

    // The geometry need not be the feature's own.
    if (at.topology === 'points') {
      for (const pixel of this.view.points(at)) {
        this.surface.dot(pixel, { radius });
      }
    } else {
      this.surface.stroke(this.view.path(at), { width: 2 * radius });
    }
  };

  private readonly measureSymbol: Frame['symbol'] = (_options, draw) => {
    this.noteLabels();
    draw();
  };

  /** Noting this now spares the second pass that a label found in painting would need. */
  private noteLabels(): void {
    this.pass.engine.caches.layersWithLabels.add(this.layer.lineage);
  }

  /** How far a box of pixels sticks out of a feature's bounds. */
  private reachOfBox(drawnBox: Box | undefined, feature: AnyFeature): Reach {
    if (!drawnBox) return { measuredPx: 0, marginPx: 0 };

    const { projection, transform } = this.view;
    const own = projection.boundsToWorld(feature.bounds());
    const isOffMap = own.left > own.right;
    if (isOffMap) return { measuredPx: 0, marginPx: UNLIMITED_PX };

    // Bounds are upright on the map and not on the image, so they are compared in world units.
    const drawn = transform.inverse().applyToBox(drawnBox);
    const beyondX = Math.max(0, own.left - drawn.left, drawn.right - own.right);
    const beyondY = Math.max(0, own.top - drawn.top, drawn.bottom - own.bottom);
    const isTurned = transform.b !== 0;
    const beyond = isTurned ? Math.hypot(beyondX, beyondY) : Math.max(beyondX, beyondY);

    // A curved projection bends the bounds, so much of their box may lie outside them.
    const ownDiagonal = Math.hypot(own.right - own.left, own.bottom - own.top);
    const doubt = projection.isCurved ? ownDiagonal : SLACK_SHARE * ownDiagonal;
    const { scale } = transform;
    return {
      measuredPx: Math.min(UNLIMITED_PX, beyond * scale),
      marginPx: Math.min(UNLIMITED_PX, (beyond + doubt) * scale),
    };
  }
}
