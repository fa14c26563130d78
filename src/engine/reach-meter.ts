import type { View } from '../geometry/view.js';
import { labelReach } from '../style/label-reach.js';
import type { Style } from '../style/style.js';
import type { AnyFeature } from './coverage.js';
import type { DrawPass } from './draw-pass.js';
import { DrawingMeter } from './drawing-meter.js';
import type { Layer } from './layer.js';
import { isBelievable, isPlainReach, type Reach } from './reach.js';
import { defaultReachPx, type ReachContext, type Renderer } from './renderer.js';
import { statesReach } from './stated-reach.js';

/**
 * Finds the reach of single features in a view: from their renderers' word, or else by measuring.
 * Renderers are given it, to ask for the reach of their features' parts.
 */
export class ReachMeter implements ReachContext {
  readonly image: ReachContext['image'];
  /** Whether any reach so far may be different at another zoom or bearing. */
  dependsOnView = false;

  private drawingMeter: DrawingMeter | undefined;
  private lastRenderer: Renderer | undefined;
  private lastStatesReach = false;

  constructor(
    private readonly pass: DrawPass,
    private readonly layer: Layer,
    private readonly view: View,
  ) {
    this.image = pass.image;
  }

  get zoom(): number {
    this.dependsOnView = true;
    return this.view.zoom;
  }

  readonly reachOf = (feature: AnyFeature, style: Style): number =>
    this.measure(feature, style).marginPx;

  measure(feature: AnyFeature, style: Style): Reach {
    const renderer = this.pass.engine.rendererFor(feature);
    const statedPx = this.statedPx(renderer, feature, style);
    if (statedPx !== undefined) return { measuredPx: statedPx, marginPx: statedPx };

    this.dependsOnView = true;
    this.drawingMeter ??= new DrawingMeter(this.pass, this.layer, this.view);
    const drawn = this.drawingMeter.measure(renderer, feature, style);
    // The least reach leaves room for a drawing that has changed a little since it was measured.
    const leastPx = defaultReachPx(style, this.pass.engine.sizing);
    return {
      measuredPx: this.addStyleReach(Math.max(leastPx, drawn.measuredPx), style),
      marginPx: this.addStyleReach(Math.max(leastPx, drawn.marginPx), style),
    };
  }

  /** The reach that a renderer states, or `undefined` if it has to be measured. */
  statedPx(renderer: Renderer, feature: AnyFeature, style: Style): number | undefined {
    if (renderer !== this.lastRenderer) {
      this.lastRenderer = renderer;
      this.lastStatesReach = statesReach(renderer);
    }
    if (!this.lastStatesReach) return undefined;

    const reachPx = renderer.reach(feature, style, this);
    if (!isPlainReach(reachPx)) this.dependsOnView = true;
    return isBelievable(reachPx, this.view) ? this.addStyleReach(reachPx, style) : undefined;
  }

  /** The engine itself places a style's label, and applies its shift. */
  private addStyleReach(rendererPx: number, { label, shift }: Style): number {
    const { textScale, symbolScale } = this.pass.engine.sizing;
    let reachPx = rendererPx;
    if (label) reachPx = Math.max(reachPx, labelReach(label) * textScale);
    if (shift) reachPx += Math.hypot(shift.x, shift.y) * symbolScale;
    return reachPx;
  }
}
