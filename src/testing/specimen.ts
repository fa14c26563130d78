import type { AnyFeature } from '../engine/coverage.js';
import { DrawPass } from '../engine/draw-pass.js';
import { drawScene } from '../engine/draw-scene.js';
import type { ImageStore } from '../engine/image-store.js';
import { Layer, type LayerStyle } from '../engine/layer.js';
import { type AnyEngine, RenderEngine } from '../engine/render-engine.js';
import type { RendererRegistry } from '../engine/renderer-registry.js';
import { Scene } from '../engine/scene.js';
import { Sizing } from '../engine/sizing.js';
import { BatchDrawer } from '../engine/stages/batch-drawer.js';
import { ReachMeter } from '../engine/reach-meter.js';
import { statesReach } from '../engine/stated-reach.js';
import type { Box } from '../geometry/box.js';
import { createView } from '../geometry/create-view.js';
import type { Pixel } from '../geometry/pixel.js';
import type { Projection } from '../geometry/projection.js';
import type { View } from '../geometry/view.js';
import { RasterOutput } from '../node/raster-output.js';
import { pick } from '../surfaces/hit/pick.js';
import { Picture } from './picture.js';
import { Recording } from './recording.js';

/** The width and height of every picture that is compared. */
export const PICTURE_PX = 256;
/** A renderer may ask for a new image each time that it is run. It gets this many tries. */
const MAX_PASSES = 8;

/** What the specimens of one check share. */
export interface Setting {
  readonly registry: RendererRegistry;
  readonly projection: Projection;
  readonly images: ImageStore;
  readonly style: LayerStyle<AnyFeature>;
  /** Multiplies lines, symbols and text alike. Default 1. */
  readonly scale?: number;
  /** Default 1. */
  readonly pixelRatio?: number;
  /** Default 0. */
  readonly timeMs?: number;
}

/** A feature with an engine of its own, which can draw it, record it and pick it. */
export class Specimen {
  readonly engine: AnyEngine;
  /** The warnings of all that has been drawn so far. */
  readonly warnings = new Set<string>();
  private readonly layer: Layer;
  private readonly scene: Scene;

  constructor(
    readonly feature: AnyFeature,
    readonly setting: Setting,
  ) {
    const { scale = 1, pixelRatio = 1 } = setting;
    const scales = { lineScale: scale, symbolScale: scale, textScale: scale };
    const sizing = new Sizing({ width: PICTURE_PX, height: PICTURE_PX, pixelRatio, ...scales });
    this.engine = new RenderEngine(sizing, setting.registry);
    this.layer = new Layer([feature], setting.style);
    this.scene = new Scene([this.layer]);
  }

  /** Whether the renderer has read the time in anything that it has drawn so far. */
  get isAnimated(): boolean {
    return this.engine.caches.animatedLayers.has(this.layer.lineage);
  }

  /** The same feature, with a new engine and so a new renderer. */
  with(changes: Partial<Setting> = {}): Specimen {
    return new Specimen(this.feature, { ...this.setting, ...changes });
  }

  /** A square view with the feature in its middle. With no zoom, the feature fills it. */
  viewAt(zoom: number | undefined, sidePx = PICTURE_PX): View {
    const size = { width: sidePx, height: sidePx, pixelRatio: this.engine.sizing.pixelRatio };
    return createView({ zoom }, this.setting.projection, size, this.worldBox());
  }

  /** The feature's bounds in a view's pixels. */
  boundsIn(view: View): Box {
    return view.transform.applyToBox(this.worldBox());
  }

  /** Runs the renderer, wherever the feature is, and keeps its calls. */
  record(view: View): Promise<Recording> {
    return this.runWhenLoaded((pass) => {
      const surface = new Recording();
      const batch = { features: [this.feature], view };
      const onLabel = (...args: unknown[]): void => {
        surface.labels.push(args);
      };
      new BatchDrawer(pass, { layer: this.layer, batch, surface, onLabel }).drawFeature(0);
      return surface;
    });
  }

  /** The reach in a view in CSS pixels, or `undefined` if the engine has to measure it. */
  statedReachPx(view: View): Promise<number | undefined> {
    const { feature, layer, engine } = this;
    const renderer = engine.rendererFor(feature);
    return this.runWhenLoaded((pass) => {
      const style = layer.styleOf(feature, view.zoom, pass.styleContext);
      if (!style || !statesReach(renderer)) return undefined;

      // The meter adds the style's label and shift, but would pass over a reach that is NaN.
      const meter = new ReachMeter(pass, layer, view);
      const ownPx = renderer.reach(feature, style, meter);
      return ownPx >= 0 ? meter.statedPx(renderer, feature, style) : Number(ownPx);
    });
  }

  /** Draws a view of `PICTURE_PX` as any image is drawn, with its labels. */
  async draw(view: View): Promise<Picture> {
    const { engine, scene } = this;
    const { images, timeMs } = this.setting;
    const createOutput = (): RasterOutput =>
      new RasterOutput(engine, { format: 'rgba', quality: 100, background: undefined });

    const { result } = await drawScene({ engine, scene, view, images, timeMs }, createOutput);
    return new Picture((await result)!, PICTURE_PX);
  }

  /** Whether picking finds the feature within a pixel of a place. */
  async isPickedAt(view: View, pixel: Pixel): Promise<boolean> {
    const map = { engine: this.engine, scene: this.scene, view, images: this.setting.images };
    const found = await pick(map, pixel, { tolerancePx: 1 });
    return found.includes(this.feature);
  }

  private worldBox(): Box {
    return this.setting.projection.boundsToWorld(this.feature.bounds());
  }

  /** Runs a step again until the images that it asks for have loaded. */
  private async runWhenLoaded<T>(step: (pass: DrawPass) => T): Promise<T> {
    const { images, timeMs } = this.setting;
    for (let passNumber = 1; ; passNumber++) {
      const pass = new DrawPass(this.engine, images, { timeMs });
      const result = step(pass);
      if (pass.isComplete || passNumber === MAX_PASSES) {
        pass.warnings.list().forEach((warning) => this.warnings.add(warning));
        return result;
      }
      await images.settled();
    }
  }
}
