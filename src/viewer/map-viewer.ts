import type { Feature } from '../../features/feature.js';
import type { Bounds } from '../../features/bounds.js';
import { nearestLongitude, type Position } from '../../features/position.js';
import type { StandardFeature } from '../../features/standard.js';
import { standardRenderers } from '../../renderers/standard.js';
import type { AnyFeature, ShouldCover } from '../engine/coverage.js';
import { ImageStore } from '../engine/image-store.js';
import type { Layer } from '../engine/layer.js';
import { type AnyEngine, type OnMissing, RenderEngine } from '../engine/render-engine.js';
import { type FeatureOf, Scene } from '../engine/scene.js';
import { sceneProjection } from '../engine/scene-view.js';
import { Sizing } from '../engine/sizing.js';
import type { Box } from '../geometry/box.js';
import type { Pixel } from '../geometry/pixel.js';
import type { Projection } from '../geometry/projection.js';
import type { ViewOptions } from '../geometry/view-options.js';
import type { Style } from '../style/style.js';
import { pick, type PickOptions } from '../surfaces/hit/pick.js';
import type { Camera } from './camera/camera.js';
import { CameraController, type CameraControllerHost } from './camera/camera-controller.js';
import { planFlight } from './camera/motions.js';
import { syncViewWithHash } from './camera/url-hash.js';
import { ALL_CONTROLS, Controls } from './controls/controls.js';
import { Popup } from './controls/popup.js';
import { Events, type ViewerEvents } from './events.js';
import { listenToKeyboard } from './input/keyboard.js';
import { PointerGestures } from './input/pointer-gestures.js';
import { PointerPicker } from './input/pointer-picker.js';
import { listenToWheel } from './input/wheel.js';
import { loadImage } from './loading/load-image.js';
import { MapElement } from './map-element.js';
import { createPainter } from './painting/create-painter.js';
import { encodeCanvas } from './painting/encode-canvas.js';
import { type FrameChanges, FrameLoop, type FrameLoopHost } from './painting/frame-loop.js';
import type { Painter } from './painting/painter.js';
import { runInSlices } from './painting/time-slicer.js';
import { type LayerChanges, SceneEditor } from './scene-editor.js';
import type { CameraView, Target, ViewerOptions } from './viewer-options.js';

const DEFAULT_SURFACE = 'webgl';

/**
 * The features that a viewer is known to draw. If the types do not show which renderers it has, or
 * it may have been told what to do without one, that is all of them.
 */
type ViewerFeatures<Registered, M> = [Registered] extends [never]
  ? AnyFeature
  : [M] extends ['throw']
    ? Registered
    : AnyFeature;

/**
 * An interactive map in a web page. Make one with `MapViewer.create`.
 *
 * `Drawn` is inferred. It lets the compiler check that the layers that are added have renderers.
 */
export class MapViewer<Drawn = AnyFeature> {
  private readonly events = new Events();
  private readonly images = new ImageStore(loadImage);
  /** Aborted by `destroy`, which removes all the listeners that were added with its signal. */
  private readonly lifetime = new AbortController();
  private readonly sceneEditor: SceneEditor;
  private readonly cameraController: CameraController;
  private readonly controls: Controls;
  private readonly frameLoop: FrameLoop;
  /** An engine has a fixed size, so a resize replaces it. */
  private engine: AnyEngine;
  private popup: Popup | undefined;

  /**
   * Puts a map in a container, and resolves as soon as it can be used. To wait for its picture as
   * well, call `idle`.
   */
  static create<
    Covered extends AnyFeature = StandardFeature<object>,
    Exact extends AnyFeature = never,
    M extends OnMissing = 'throw',
    L extends Layer = never,
  >(
    container: HTMLElement,
    options?: ViewerOptions<Covered, Exact, M, L>,
  ): Promise<MapViewer<ViewerFeatures<Covered | Exact, M>>>;
  static async create(container: HTMLElement, untypedOptions: object = {}): Promise<MapViewer> {
    const options = untypedOptions as ViewerOptions;
    const { scene = new Scene([]) } = options;
    if (!(scene instanceof Scene)) {
      throw new TypeError(
        'the option "scene" must be a Scene, as in new Scene([new Layer(features)])',
      );
    }

    const element = new MapElement(container);
    const pendingPainter = createPainter(element.map, options.surface ?? DEFAULT_SURFACE);
    try {
      const [painter] = await Promise.all([pendingPainter, ...prepareSources(scene)]);
      const projection = await sceneProjection(scene, options.view);
      return new MapViewer(element, painter, scene, projection, options);
    } catch (error) {
      element.root.remove();
      // If the painter has failed too, there is nothing to free.
      void pendingPainter.then(
        (painter) => painter.destroy(),
        () => {},
      );
      throw error;
    }
  }

  private constructor(
    private readonly element: MapElement,
    painter: Painter,
    scene: Scene,
    projection: Projection,
    private readonly options: ViewerOptions,
  ) {
    const { controls = ALL_CONTROLS } = options;
    this.sceneEditor = new SceneEditor(scene);
    this.engine = this.createEngine();
    this.cameraController = new CameraController(this.createCameraHost(), projection, options);
    this.controls = new Controls(element.root, controls, {
      camera: this.camera,
      images: this.images,
      onError: this.events.emitError,
    });
    this.frameLoop = new FrameLoop(element.map, this.createFrameLoopHost(), painter);

    const { signal } = this.lifetime;
    this.listenToInput(signal);
    element.watchSize(() => this.updateSize(), signal);
    if (options.hash) syncViewWithHash(this, element.window, this.events, signal);
  }

  /** The scene that is shown. Each change to the map's layers makes a new one. */
  get scene(): Scene {
    return this.sceneEditor.scene;
  }

  /**
   * Shows another scene. Layers that are also in the old one are not built again. The view stays,
   * unless one scene is on the Earth and the other on a plane.
   */
  setScene<S extends Scene>(scene: S & ShouldCover<FeatureOf<S['layers'][number]>, Drawn>): void;
  setScene(scene: Scene): void {
    if (!(scene instanceof Scene)) throw new TypeError('setScene needs a Scene');
    this.sceneEditor.scene = scene;
    this.onSceneChange();
  }

  /** Adds a layer on top, or `below` another, which may be given by its name. */
  addLayer<L extends Layer>(
    layer: L & ShouldCover<FeatureOf<L>, Drawn>,
    options?: { below?: Layer | string },
  ): void;
  addLayer(layer: Layer, { below }: { below?: Layer | string } = {}): void {
    this.sceneEditor.addLayer(layer, below);
    this.onSceneChange();
  }

  /** Removes a layer, which may be given by its name. Throws if it is not on the map. */
  removeLayer(layer: Layer | string): void {
    this.sceneEditor.removeLayer(layer);
    this.onSceneChange();
  }

  /**
   * Gives a layer another style, other features or other options. Afterwards, it can still be
   * referred to by its name, or by the object that was first added.
   */
  updateLayer<F extends AnyFeature = Feature, S extends Style | undefined = Style | undefined>(
    layer: Layer<F> | string,
    changes: LayerChanges<NoInfer<F>, S>,
  ): void {
    this.sceneEditor.updateLayer(layer, changes);
    this.onSceneChange();
  }

  /** The map's centre, zoom and bearing at this moment. */
  getView(): CameraView {
    return this.cameraController.view;
  }

  /** A box around all that is in view: west, south, east, north, in degrees or a plane's units. */
  getBounds(): Bounds {
    const { view } = this.camera;
    const [west, south, east, north] = view.bounds();
    // The camera may be over another copy of the world than the one that `getView` reports.
    const wrapDegrees = this.getView().center[0] - view.center[0];
    return [west + wrapDegrees, south, east + wrapDegrees, north];
  }

  /** Jumps to a view. What is left out stays as it is. */
  setView(view: Target): void {
    this.camera.jumpTo(this.cameraController.poseFor(view));
  }

  /**
   * Shows the map in another projection. The view is by default the scene's own, or else a fit to
   * its data.
   */
  async setProjection(
    projection: NonNullable<ViewOptions['projection']>,
    view: Target = {},
  ): Promise<void> {
    const loaded = await sceneProjection(this.scene, { ...view, projection });
    this.cameraController.setProjection(loaded, view);
  }

  /**
   * Flies to a view, and resolves on arrival or when something else moves the map. `durationMs` is
   * by default from 300 to 4000, depending on the distance. If the user prefers reduced motion,
   * the map jumps.
   */
  flyTo(view: Target, { durationMs }: { durationMs?: number } = {}): Promise<void> {
    const { pose, size } = this.camera;
    const destination = this.cameraController.poseFor(view);
    const screenPx = Math.max(size.width, size.height);
    return this.camera.animate(planFlight(pose, destination, screenPx, durationMs));
  }

  /**
   * Jumps to show a box, or with none, all of the data. `padding` is in CSS pixels: by default 0
   * around a box, and a small margin around the data.
   */
  fitBounds(bounds?: Bounds, { padding }: { padding?: number } = {}): void {
    this.cameraController.fitBounds(bounds, padding);
  }

  /**
   * Converts a position to CSS pixels from the map's top left corner. If the world repeats, the
   * copy that is nearest to the middle of the map is used.
   */
  project(position: Position): Pixel {
    const { view } = this.camera;
    if (!view.projection.period) return view.project(position);

    const longitude = nearestLongitude(position[0], view.center[0]);
    return view.project([longitude, position[1]]);
  }

  /**
   * Converts CSS pixels from the map's top left corner to longitude and latitude in degrees, or to
   * x and y on a plane. A pixel that is off the map, such as one beside a globe, gives NaN.
   */
  unproject(pixel: Pixel): Position {
    return this.cameraController.wrapPosition(this.camera.view.unproject(pixel));
  }

  /** The features that are drawn at a pixel or in a box of CSS pixels, topmost first. */
  featuresAt(target: Pixel | Box, options: PickOptions = {}): Promise<Feature[]> {
    const map = {
      engine: this.engine,
      scene: this.scene,
      view: this.camera.view,
      images: this.images,
      shownLabels: this.frameLoop.shownLabels(),
      assumesPureLayers: true,
      timeMs: this.frameLoop.shownTimeMs,
    };
    return pick(map, target, options) as Promise<Feature[]>;
  }

  /** Opens a popup in place of any other. A string is shown as text, never as HTML. */
  openPopup(position: Position, content: string | Node): Popup {
    this.popup?.close();

    const popup: Popup = new Popup(this.element.root, position, content, () => {
      if (this.popup === popup) this.popup = undefined;
    });
    popup.moveTo(this.project(position), this.camera.size.width);
    this.popup = popup;
    return popup;
  }

  /** Adds a listener for an event, and returns a function that removes it. */
  on<Name extends keyof ViewerEvents>(
    name: Name,
    listener: (event: ViewerEvents[Name]) => void,
  ): () => void {
    return this.events.on(name, listener);
  }

  /**
   * Resolves when the view is at rest, and everything in it is loaded and drawn. It does not wait
   * for animated renderers to stop.
   */
  async idle(): Promise<void> {
    // The caller may have just resized the container, which is only reported with the next frame.
    this.updateSize();
    await this.frameLoop.idle();
    await this.controls.ready;
  }

  /**
   * Waits until the map is idle, and encodes its picture, without the controls. `format` is by
   * default `'png'`.
   */
  async toBlob({ format = 'png' }: { format?: 'png' | 'jpeg' | 'webp' } = {}): Promise<Blob> {
    await this.idle();
    return encodeCanvas(this.frameLoop.copyCanvas(), format);
  }

  /** Takes the map out of the page, and frees all that it holds. */
  destroy(): void {
    this.lifetime.abort();
    this.camera.stop();
    this.frameLoop.destroy();
    this.events.removeAllListeners();
    this.element.root.remove();
  }

  private get camera(): Camera {
    return this.cameraController.camera;
  }

  private createEngine(): AnyEngine {
    const { renderers = standardRenderers, onMissing } = this.options;
    const sizing = new Sizing({ ...this.element.size, ...this.options.sizing });
    return new RenderEngine(sizing, renderers, { onMissing });
  }

  private createCameraHost(): CameraControllerHost {
    const { window } = this.element;
    return {
      images: this.images,
      getEngine: () => this.engine,
      getScene: () => this.scene,
      onMove: () => this.frameLoop.onMove(),
      prefersReducedMotion: () => window.matchMedia('(prefers-reduced-motion: reduce)').matches,
    };
  }

  private createFrameLoopHost(): FrameLoopHost {
    return {
      camera: this.camera,
      images: this.images,
      events: this.events,
      surface: this.options.surface ?? DEFAULT_SURFACE,
      getEngine: () => this.engine,
      getScene: () => this.scene,
      afterFrame: (changes) => this.afterFrame(changes),
    };
  }

  private listenToInput(signal: AbortSignal): void {
    const { map } = this.element;
    const picker = new PointerPicker(this, this.events);
    const gestures = new PointerGestures(map, this.camera, {
      onClick: (pixel, event) => {
        this.popup?.close();
        picker.click(pixel, event);
      },
      onHover: (pixel, event) => picker.hover(pixel, event),
      onRelease: () => this.frameLoop.settle(),
    });
    gestures.listen(signal);
    listenToWheel(map, this.camera, signal);
    listenToKeyboard(map, this.camera, signal);

    const closePopupOnEscape = ({ key }: KeyboardEvent): void => {
      if (key === 'Escape') this.popup?.close();
    };
    map.addEventListener('keydown', closePopupOnEscape, { signal });
  }

  private onSceneChange(): void {
    this.cameraController.onSceneChange();
    this.frameLoop.refresh();
  }

  private updateSize(): void {
    if (this.lifetime.signal.aborted) return;

    const { width, height, pixelRatio } = { ...this.element.size, ...this.options.sizing };
    const { sizing } = this.engine;
    const isUnchanged =
      width === sizing.width && height === sizing.height && pixelRatio === sizing.pixelRatio;
    if (isUnchanged) return;

    this.engine = this.createEngine();
    this.cameraController.onResize();
    this.frameLoop.onMove();
  }

  private afterFrame({ hasMoved, hasSettled }: FrameChanges): void {
    const { view } = this.camera;
    this.controls.update(view, this.scene, this.engine);
    for (const warning of this.scene.warnings) {
      this.events.emitWarning(warning);
    }
    this.popup?.moveTo(this.project(this.popup.position), view.width);

    if (hasMoved) this.events.emit('move', this.getView());
    if (hasSettled) this.events.emit('moveend', this.getView());
  }
}

/** Starts to index each of a scene's sources, without blocking the page. */
function prepareSources(scene: Scene): Promise<void>[] {
  const sources = new Set(scene.layers.map(({ source }) => source));
  return [...sources].map((source) => runInSlices(source.prepare()));
}
