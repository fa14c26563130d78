import type { Feature } from '../../features/feature.js';
import { standardRenderers } from '../../renderers/standard.js';
import type { AnyFeature } from '../engine/coverage.js';
import { ImageStore } from '../engine/image-store.js';
import { type AnyEngine, RenderEngine } from '../engine/render-engine.js';
import { Scene } from '../engine/scene.js';
import { Sizing } from '../engine/sizing.js';
import type { Box } from '../geometry/box.js';
import type { ImageSize } from '../geometry/create-view.js';
import type { Pixel } from '../geometry/pixel.js';
import type { View } from '../geometry/view.js';
import type { Cluster } from '../sources/source.js';
import { pick, type PickOptions, type ShownLabels } from '../surfaces/hit/pick.js';
import { Typesetter } from '../text/typesetter.js';
import { Events } from './events.js';
import { loadImage } from './loading/load-image.js';
import { SceneEditor } from './scene-editor.js';
import type { ViewerOptions } from './viewer-options.js';

type DrawingOptions = Pick<ViewerOptions, 'renderers' | 'onMissing' | 'sizing'>;

/** What a frame loop has on screen. */
interface ShownPicture {
  readonly shownTimeMs: number;
  shownLabels(): ShownLabels | undefined;
}

/** What a viewer has in common with a layer in another library's map: a scene and its engine. */
export class LiveMap {
  readonly events = new Events();
  readonly images = new ImageStore(loadImage);
  readonly editor: SceneEditor;
  /** An engine has a fixed size, so a resize replaces it. */
  engine: AnyEngine;
  private readonly typesetter = new Typesetter({ startsWithLatin: true });

  constructor(
    scene: Scene,
    size: ImageSize,
    private readonly options: DrawingOptions,
  ) {
    this.editor = new SceneEditor(scene, this.events.emitWarning);
    this.engine = this.createEngine(size);
  }

  get scene(): Scene {
    return this.editor.scene;
  }

  setScene(scene: Scene): void {
    if (!(scene instanceof Scene)) throw new TypeError('setScene needs a Scene');
    this.editor.scene = scene;
  }

  /** Returns whether the size is a new one. */
  resize(size: ImageSize): boolean {
    const { width, height, pixelRatio } = { ...size, ...this.options.sizing };
    const { sizing } = this.engine;
    const isUnchanged =
      width === sizing.width && height === sizing.height && pixelRatio === sizing.pixelRatio;
    if (!isUnchanged) this.engine = this.createEngine(size);
    return !isUnchanged;
  }

  /** The features at a pixel or in a box of a view, as a frame loop shows them. */
  featuresAt(
    target: Pixel | Box,
    options: PickOptions,
    { view, frameLoop }: { view: View; frameLoop: ShownPicture | undefined },
  ): Promise<Feature[]> {
    const { engine, scene, images } = this;
    const shown = { shownLabels: frameLoop?.shownLabels(), timeMs: frameLoop?.shownTimeMs };
    const map = { engine, scene, view, images, assumesPureLayers: true, ...shown };
    return pick(map, target, options) as Promise<Feature[]>;
  }

  async clusterOf(feature: AnyFeature): Promise<Cluster<Feature> | undefined> {
    for (const { source } of this.scene.layers) {
      const cluster = await source.findCluster?.(feature);
      if (cluster) return cluster as Cluster<Feature>;
    }
    return undefined;
  }

  reportSceneWarnings(): void {
    for (const warning of this.scene.warnings) {
      this.events.emitWarning(warning);
    }
  }

  private createEngine(size: ImageSize): AnyEngine {
    const { renderers = standardRenderers, onMissing, sizing } = this.options;
    const engine = new RenderEngine(new Sizing({ ...size, ...sizing }), renderers, { onMissing });
    engine.caches.typesetter = this.typesetter;
    return engine;
  }
}
