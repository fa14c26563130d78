import type { Feature } from '../../features/feature.js';
import { type Bounds, nearestLongitude, type Position } from '../../features/position.js';
import type { StandardFeature } from '../../features/standard.js';
import { standardRenderers } from '../../renderers/standard.js';
import type { AnyFeature } from '../engine/coverage.js';
import { ImageStore } from '../engine/image-store.js';
import type { Layer } from '../engine/layer.js';
import { type AnyEngine, type OnMissing, RenderEngine } from '../engine/render-engine.js';
import { Scene } from '../engine/scene.js';
import { sceneProjection } from '../engine/scene-view.js';
import { Sizing } from '../engine/sizing.js';
import type { ViewOptions } from '../geometry/camera.js';
import type { Box, Pixel } from '../geometry/pixel.js';
import type { Projection } from '../geometry/projection.js';
import type { View } from '../geometry/view.js';
import { pick, type PickOptions } from '../surfaces/hit/pick.js';
import { Aim } from './camera/aim.js';
import { Controls } from './controls/controls.js';
import { createPainter } from './painting/create-painter.js';
import { Events, type ViewerEvents } from './events.js';
import { FrameLoop } from './painting/frame-loop.js';
import { loadImage } from './loading/images.js';
import { type LayerChanges, LayerEdits } from './layer-edits.js';
import { LegendPanel } from './controls/legend-panel.js';
import { MapElement } from './map-element.js';
import { flight } from './camera/motions.js';
import type { Painter } from './painting/painter.js';
import { PointerGestures } from './input/pointer-gestures.js';
import { PointerPicks } from './input/pointer-picks.js';
import { Popup } from './controls/popup.js';
import { Slices } from './painting/slices.js';
import { followHash } from './camera/url-hash.js';
import type { CameraView, Target, ViewerOptions } from './viewer-options.js';
import { listenToKeys, listenToWheel } from './input/wheel-and-keys.js';

/** A map in a page. */
export class MapViewer {
  private readonly events = new Events();
  private readonly images = new ImageStore(loadImage);
  private readonly life = new AbortController();
  private readonly edits: LayerEdits;
  private readonly aim: Aim;
  private readonly controls: Controls;
  private readonly legend: LegendPanel;
  private readonly loop: FrameLoop;
  private engine: AnyEngine;
  private popup: Popup | undefined;

  /** Ends as soon as the map can be used. `idle` waits for its picture. */
  static create<
    Covered extends AnyFeature = StandardFeature<object>,
    Exact extends AnyFeature = never,
    M extends OnMissing = 'throw',
    L extends Layer = never,
  >(container: HTMLElement, options?: ViewerOptions<Covered, Exact, M, L>): Promise<MapViewer>;
  static async create(container: HTMLElement, given: object = {}): Promise<MapViewer> {
    const options = given as ViewerOptions;
    if (options.scene !== undefined && !(options.scene instanceof Scene))
      throw new TypeError(
        'the option "scene" must be a Scene, as in new Scene([new Layer(features)])',
      );
    const element = new MapElement(container);
    const painting = createPainter(element.map, options.surface ?? 'webgl');
    try {
      const layers: readonly Layer[] = options.scene?.layers ?? [];
      const [painter] = await Promise.all([
        painting,
        ...[...new Set(layers.map(({ source }) => source))].map((source) =>
          Slices.finish(source.prepare()),
        ),
      ]);
      return new MapViewer(
        element,
        painter,
        await sceneProjection(options.scene ?? new Scene([]), options.view),
        options,
      );
    } catch (error) {
      element.root.remove();
      void painting.then(
        (painter) => painter.destroy(),
        () => {},
      );
      throw error;
    }
  }

  private constructor(
    private readonly element: MapElement,
    painter: Painter,
    projection: Projection,
    private readonly options: ViewerOptions,
  ) {
    const { signal } = this.life;
    const { map, window } = element;
    this.edits = new LayerEdits(options.scene ?? new Scene([]));
    this.engine = this.newEngine();
    const listener = {
      moved: () => this.loop.moved(),
      prefersStillness: () => window.matchMedia('(prefers-reduced-motion: reduce)').matches,
    };
    this.aim = new Aim(
      () => ({ engine: this.engine, scene: this.scene, images: this.images }),
      projection,
      options,
      listener,
    );
    const { camera } = this.aim;
    const { controls = ['zoom', 'scale', 'attribution', 'legend'] } = options;
    this.controls = new Controls(element.root, camera, controls);
    this.legend = new LegendPanel(element.root, this.images, controls);
    const shot = (): { engine: AnyEngine; scene: Scene; view: View } => ({
      engine: this.engine,
      scene: this.scene,
      view: camera.view,
    });
    this.loop = new FrameLoop(
      map,
      {
        camera,
        images: this.images,
        events: this.events,
        surface: options.surface ?? 'webgl',
        shot,
        drawn: (what) => this.drawn(what),
      },
      painter,
    );

    const picks = new PointerPicks(this, this.events);
    const click = (pixel: Pixel, event: PointerEvent): void => {
      this.popup?.close();
      picks.click(pixel, event);
    };
    new PointerGestures(
      map,
      camera,
      {
        click,
        hover: (pixel, event) => picks.hover(pixel, event),
        released: () => this.loop.settle(),
      },
      signal,
    );
    listenToWheel(map, camera, signal);
    listenToKeys(map, camera, signal);
    map.addEventListener('keydown', ({ key }) => key === 'Escape' && this.popup?.close(), {
      signal,
    });
    element.watch(() => this.resize(), signal);
    if (options.hash) followHash(this, window, this.events, signal);
  }

  get scene(): Scene {
    return this.edits.scene;
  }

  /** Layers that are also in the old scene are not built again. The view stays, unless the new scene is in another space. */
  setScene(scene: Scene): void {
    if (!(scene instanceof Scene)) throw new TypeError('setScene needs a Scene');
    this.edits.scene = scene;
    this.sceneChanged();
  }

  /** Adds a layer on top, or below another. Wherever a layer on the map is asked for, its name will do. */
  addLayer(layer: Layer, { below }: { below?: Layer | string } = {}): void {
    this.edits.add(layer, below);
    this.sceneChanged();
  }

  removeLayer(layer: Layer | string): void {
    this.edits.remove(layer);
    this.sceneChanged();
  }

  /** Gives a layer another style, other features or other options. It can still be named by the object that was first added. */
  updateLayer<F extends AnyFeature = Feature>(
    layer: Layer<F> | string,
    changes: LayerChanges<NoInfer<F>>,
  ): void {
    this.edits.update(layer, changes);
    this.sceneChanged();
  }

  getView(): CameraView {
    return this.aim.view;
  }

  /** A box around all that is in view. */
  getBounds(): Bounds {
    const [west, south, east, north] = this.aim.camera.view.bounds();
    const turns = this.getView().center[0] - this.aim.camera.view.center[0];
    return [west + turns, south, east + turns, north];
  }

  /** Jumps. What is left out stays as it is. */
  setView(view: Target): void {
    this.aim.camera.jumpTo(this.aim.poseFor(view));
  }

  /** Shows the map in another projection, at a view that is by default the scene's own, or a fit to its data. */
  async setProjection(
    projection: NonNullable<ViewOptions['projection']>,
    view: Target = {},
  ): Promise<void> {
    this.aim.reproject(await sceneProjection(this.scene, { ...view, projection }), view);
  }

  /** Ends on arrival, or when something else moves the map. For those who prefer reduced motion, it jumps. */
  flyTo(view: Target, { durationMs }: { durationMs?: number } = {}): Promise<void> {
    const { pose, size } = this.aim.camera;
    return this.aim.camera.run(
      flight(pose, this.aim.poseFor(view), Math.max(size.width, size.height), durationMs),
    );
  }

  /** Jumps to show a box, or with none, all of the data. */
  fitBounds(bounds?: Bounds, { padding }: { padding?: number } = {}): void {
    this.aim.fit(bounds, padding);
  }

  /** CSS pixels from the map's top left corner, in the copy of the world that is nearest to its middle. */
  project(position: Position): Pixel {
    const { view } = this.aim.camera;
    return view.project(
      view.projection.period
        ? [nearestLongitude(position[0], view.center[0]), position[1]]
        : position,
    );
  }

  unproject(pixel: Pixel): Position {
    return this.aim.wrapped(this.aim.camera.view.unproject(pixel));
  }

  /** The features that are drawn at a pixel or in a box, topmost first. */
  featuresAt(target: Pixel | Box, options: PickOptions = {}): Promise<Feature[]> {
    const map = {
      engine: this.engine,
      scene: this.scene,
      view: this.aim.camera.view,
      images: this.images,
      shownLabels: this.loop.shownLabels(),
    };
    return pick(map, target, options) as Promise<Feature[]>;
  }

  /** Opens a popup in place of any other. A string is shown as text, never as HTML. */
  openPopup(position: Position, content: string | Node): Popup {
    this.popup?.close();
    const popup: Popup = new Popup(
      this.element.root,
      position,
      content,
      () => this.popup === popup && (this.popup = undefined),
    );
    popup.moveTo(this.project(position), this.aim.camera.size.width);
    return (this.popup = popup);
  }

  /** Gives a function that removes the listener. */
  on<Name extends keyof ViewerEvents>(
    name: Name,
    listener: (event: ViewerEvents[Name]) => void,
  ): () => void {
    return this.events.on(name, listener);
  }

  /** Ends when the view is at rest, and all in it is loaded and drawn. */
  async idle(): Promise<void> {
    this.resize();
    await this.loop.idle();
    await this.legend.ready;
  }

  /** The picture in view, once it is whole, without the controls. */
  async toBlob({ format = 'png' }: { format?: 'png' | 'jpeg' | 'webp' } = {}): Promise<Blob> {
    await this.idle();
    const canvas = this.loop.copy();
    if (format === 'jpeg')
      Object.assign(canvas.getContext('2d')!, {
        globalCompositeOperation: 'destination-over',
        fillStyle: 'white',
      }).fillRect(0, 0, canvas.width, canvas.height);
    return new Promise((done, fail) =>
      canvas.toBlob(
        (blob) => (blob ? done(blob) : fail(new Error('the browser could not encode the picture'))),
        `image/${format}`,
      ),
    );
  }

  /** Takes the map out of the page, and frees all that it holds. */
  destroy(): void {
    this.life.abort();
    this.aim.camera.stop();
    this.loop.destroy();
    this.events.clear();
    this.element.root.remove();
  }

  private newEngine(): AnyEngine {
    const { renderers = standardRenderers, sizing, onMissing } = this.options;
    return new RenderEngine(new Sizing({ ...this.element.size, ...sizing }), renderers, {
      onMissing,
    });
  }

  private sceneChanged(): void {
    this.aim.sceneChanged();
    this.loop.refresh();
  }

  private resize(): void {
    const { width, height, pixelRatio } = { ...this.element.size, ...this.options.sizing };
    const { sizing } = this.engine;
    if (
      this.life.signal.aborted ||
      (width === sizing.width && height === sizing.height && pixelRatio === sizing.pixelRatio)
    )
      return;
    this.engine = this.newEngine();
    this.aim.resized();
    this.loop.moved();
  }

  private drawn({ moved, settled }: { moved: boolean; settled: boolean }): void {
    const { view } = this.aim.camera;
    this.controls.update(view, this.scene);
    this.legend.update(this.scene, this.engine, this.events.error);
    this.scene.warnings.forEach(this.events.warning);
    this.popup?.moveTo(this.project(this.popup.position), view.width);
    if (moved) this.events.emit('move', this.getView());
    if (settled) this.events.emit('moveend', this.getView());
  }
}
