import type { Bounds } from '../../features/bounds.js';
import type { Feature } from '../../features/feature.js';
import { nearestLongitude, type Position } from '../../features/position.js';
import type { StandardFeature } from '../../features/standard.js';
import type { AnyFeature, ShouldCover } from '../engine/coverage.js';
import type { FeatureState } from '../engine/feature-state.js';
import type { Layer } from '../engine/layer.js';
import type { OnMissing } from '../engine/render-engine.js';
import { type FeatureOf, Scene } from '../engine/scene.js';
import { sceneProjection } from '../engine/scene-view.js';
import type { Box } from '../geometry/box.js';
import type { Pixel } from '../geometry/pixel.js';
import type { Projection } from '../geometry/projection.js';
import type { ViewOptions } from '../geometry/view-options.js';
import type { Cluster } from '../sources/source.js';
import type { Style } from '../style/style.js';
import type { PickOptions } from '../surfaces/hit/pick.js';
import type { Camera } from './camera/camera.js';
import { CameraController, type CameraControllerHost } from './camera/camera-controller.js';
import { prepareFirstView } from './camera/first-view.js';
import { planFlight } from './camera/motions.js';
import { syncViewWithHash } from './camera/url-hash.js';
import { Controls, DEFAULT_CONTROLS } from './controls/controls.js';
import { Hint } from './controls/hint.js';
import type { ViewerEvents } from './events.js';
import { LiveMap } from './live-map.js';
import { MapElement } from './map-element.js';
import type { Marker, MarkerOptions } from './overlays/marker.js';
import { Overlays } from './overlays/overlays.js';
import type { Popup, PopupOptions } from './overlays/popup.js';
import { createPainter } from './painting/create-painter.js';
import { encodeCanvas } from './painting/encode-canvas.js';
import { type FrameChanges, FrameLoop } from './painting/frame-loop.js';
import type { Painter } from './painting/painter.js';
import { runInSlices } from './painting/task-queue.js';
import type { LayerChanges } from './scene-editor.js';
import { warnOfUnknownOptions } from './unknown-names.js';
import { ViewerInput } from './viewer-input.js';
import {
  type CameraView,
  type Target,
  VIEWER_OPTION_NAMES,
  type ViewerOptions,
} from './viewer-options.js';

const DEFAULT_SURFACE = 'webgl';

/** The options of `MapViewer.toBlob`. */
export interface BlobOptions {
  /** Default `'png'`. */
  format?: 'png' | 'jpeg' | 'webp';
  /** Whether to draw the scene's title on the picture. Default false. */
  title?: boolean;
  /** Whether to draw the layers' legends on it. Default false. */
  legend?: boolean;
  /** Whether to write the layers' credits on it. Default false. */
  attribution?: boolean;
}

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
  /** Aborted by `destroy`, which removes all the listeners that were added with its signal. */
  private readonly lifetime = new AbortController();
  private readonly cameraController: CameraController;
  private readonly overlays: Overlays;
  private readonly input: ViewerInput;
  private readonly controls: Controls;
  private readonly frameLoop: FrameLoop;
  private locationMarker: Marker | undefined;
  /** They wait for the first frame, by when the caller has had a chance to listen for them. */
  private readonly firstWarnings: string[] = [];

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

    const element = new MapElement(container, options.gestures ?? 'all');
    const pendingPainter = createPainter(element.map, options.surface ?? DEFAULT_SURFACE);
    try {
      const [painter] = await Promise.all([pendingPainter, ...prepareSources(scene)]);
      const projection = await sceneProjection(scene, { ...options.view, padding: undefined });
      const map = new LiveMap(scene, element.size, options);
      await runInSlices(prepareFirstView(map, projection, options.view));
      return new MapViewer(element, painter, map, projection, options);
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
    private readonly map: LiveMap,
    projection: Projection,
    options: ViewerOptions,
  ) {
    const { controls = DEFAULT_CONTROLS, gestures = 'all', surface = DEFAULT_SURFACE } = options;
    const { signal } = this.lifetime;
    const warnLater = (message: string): void => {
      this.firstWarnings.push(message);
    };
    warnOfUnknownOptions(options, VIEWER_OPTION_NAMES, warnLater);

    this.cameraController = new CameraController(this.createCameraHost(), projection, options);
    const { camera } = this;
    const { events, images } = map;
    const { root, pixelOf } = element;
    const showHint = new Hint(root).show;
    const converters = {
      project: (position: Position): Pixel => this.project(position),
      unproject: (pixel: Pixel): Position => this.unproject(pixel),
    };

    this.overlays = new Overlays(element, { ...converters, camera, warn: events.emitWarning });
    this.input = new ViewerInput(
      { element: element.map, gestures, pixelOf, showHint, signal },
      {
        ...converters,
        root,
        camera,
        events,
        overlays: this.overlays,
        tooltip: options.tooltip,
        featuresAt: (pixel, pickOptions) => this.featuresAt(pixel, pickOptions),
        findOwnFeatures: () => this.findOwnFeatures(),
        onRelease: () => this.frameLoop.settle(),
      },
    );
    this.controls = new Controls(root, controls, {
      camera,
      images,
      showHint,
      warn: warnLater,
      onError: events.emitError,
      onLocate: (position, bounds) => this.showLocation(position, bounds),
    });

    const afterFrame = (changes: FrameChanges): void => this.afterFrame(changes);
    this.frameLoop = new FrameLoop(element.map, { map, camera, surface, afterFrame }, painter);
    element.watchSize(() => this.updateSize(), signal);
    if (options.hash) syncViewWithHash(this, element.window, events, signal);
  }

  /** The scene that is shown. Each change to the map's layers makes a new one. */
  get scene(): Scene {
    return this.map.scene;
  }

  /**
   * Shows another scene. Layers that are also in the old one are not built again. The view stays,
   * unless one scene is on the Earth and the other on a plane.
   */
  setScene<S extends Scene>(scene: S & ShouldCover<FeatureOf<S['layers'][number]>, Drawn>): void;
  setScene(scene: Scene): void {
    this.map.setScene(scene);
    this.onSceneChange();
  }

  /** Adds a layer on top, or `below` another, which may be given by its name. */
  addLayer<L extends Layer>(
    layer: L & ShouldCover<FeatureOf<L>, Drawn>,
    options?: { below?: Layer | string },
  ): void;
  addLayer(layer: Layer, { below }: { below?: Layer | string } = {}): void {
    this.map.editor.addLayer(layer, below);
    this.onSceneChange();
  }

  /** Removes a layer, which may be given by its name. Throws if it is not on the map. */
  removeLayer(layer: Layer | string): void {
    this.map.editor.removeLayer(layer);
    this.onSceneChange();
  }

  /**
   * Gives a layer another style, other features or other options, or changes some of its features
   * by id. Afterwards, it can still be referred to by its name, or by the object first added.
   */
  updateLayer<F extends AnyFeature = Feature, S extends Style | undefined = Style | undefined>(
    layer: Layer<F> | string,
    changes: LayerChanges<NoInfer<F>, S>,
  ): void {
    this.map.editor.updateLayer(layer, changes as object);
    this.onSceneChange();
  }

  /**
   * Sets some fields of the state of the feature with an id, or with `undefined`, clears them all.
   * A style function is given the state, and a MapLibre style reads it as `feature-state`.
   */
  setState(layer: Layer | string, id: string | number, state: FeatureState | undefined): void {
    this.map.editor.setState(layer, id, state);
    this.frameLoop.refresh();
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
    const loaded = await sceneProjection(this.scene, { ...view, projection, padding: undefined });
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
   * Jumps to show a box, or with none, all of the data. `padding` is in CSS pixels, for all sides
   * or for each: by default 0 around a box, and a small margin around the data.
   */
  fitBounds(bounds?: Bounds, { padding }: Pick<Target, 'padding'> = {}): void {
    this.cameraController.fitBounds(bounds, padding);
  }

  /** Keeps the view inside a box from now on, or with none, sets it free. */
  setMaxBounds(bounds: Bounds | undefined): void {
    this.cameraController.setMaxBounds(bounds);
    this.frameLoop.onMove();
  }

  /** Keeps the zoom in a range from now on. An end that is left out goes back to its default. */
  setZoomRange(range: { minZoom?: number; maxZoom?: number }): void {
    this.cameraController.setZoomRange(range);
    this.frameLoop.onMove();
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
    return this.map.featuresAt(target, options, {
      view: this.camera.view,
      frameLoop: this.frameLoop,
    });
  }

  /** The members of a cluster, and the zoom at which it opens. Any other feature has none. */
  clusterOf(feature: AnyFeature): Promise<Cluster<Feature> | undefined> {
    return this.map.clusterOf(feature);
  }

  /** Opens a popup in place of any other. A string is shown as text, never as HTML. */
  openPopup(position: Position, content: string | Node, options: PopupOptions = {}): Popup {
    return this.overlays.openPopup(position, content, options);
  }

  /** Puts a pin, or an HTML element of your own, at a position. */
  addMarker(position: Position, options: MarkerOptions = {}): Marker {
    return this.overlays.addMarker(position, options);
  }

  /** Adds a listener for an event, and returns a function that removes it. */
  on<Name extends keyof ViewerEvents>(
    name: Name,
    listener: (event: ViewerEvents[Name]) => void,
  ): () => void {
    const remove = this.map.events.on(name, listener);
    this.input.onListenersChange();
    return () => {
      remove();
      this.input.onListenersChange();
    };
  }

  /**
   * Resolves when the view is at rest, and everything in it is loaded and drawn. It does not wait
   * for animated renderers, or a stream of updates, to stop.
   */
  async idle(): Promise<void> {
    // The caller may have just resized the container, which is only reported with the next frame.
    this.updateSize();
    await this.frameLoop.idle();
    await this.controls.ready;
  }

  /** Waits until the map is idle, and encodes its picture, without the controls or any markers. */
  async toBlob({ format = 'png', ...wanted }: BlobOptions = {}): Promise<Blob> {
    await this.idle();
    const canvas = this.frameLoop.copyCanvas();

    if (Object.values(wanted).some(Boolean)) {
      const { engine, scene, images, events } = this.map;
      const map = { engine, scene, images, view: this.camera.view, warn: events.emitWarning };
      const { decorateCanvas } = await import('./painting/decorate-canvas.js');
      await decorateCanvas(canvas, { ...map, wanted });
    }
    return encodeCanvas(canvas, format);
  }

  /** Takes the map out of the page, and frees all that it holds. */
  destroy(): void {
    this.lifetime.abort();
    this.camera.stop();
    this.frameLoop.destroy();
    this.map.events.removeAllListeners();
    this.element.root.remove();
  }

  private get camera(): Camera {
    return this.cameraController.camera;
  }

  private createCameraHost(): CameraControllerHost {
    const reducedMotion = this.element.window.matchMedia('(prefers-reduced-motion: reduce)');
    return {
      images: this.map.images,
      getEngine: () => this.map.engine,
      getScene: () => this.scene,
      onMove: () => this.frameLoop.onMove(),
      prefersReducedMotion: () => reducedMotion.matches,
    };
  }

  /** On a map that is all basemap, its features are all that there is to open. */
  private findOwnFeatures(): Promise<Feature[]> {
    const layers = this.scene.layers.filter(({ options }) => options.role !== 'basemap');
    const options = layers.length > 0 ? { layers } : {};
    return this.featuresAt(this.camera.view.pixelBox(), options);
  }

  private showLocation(position: Position, bounds: Bounds): void {
    this.locationMarker?.remove();
    this.locationMarker = this.addMarker(position, { title: 'Your location' });
    void this.flyTo({ bounds });
  }

  private onSceneChange(): void {
    this.cameraController.onSceneChange();
    this.frameLoop.refresh();
  }

  private updateSize(): void {
    if (this.lifetime.signal.aborted || !this.map.resize(this.element.size)) return;
    this.cameraController.onResize();
    this.frameLoop.onMove();
  }

  private afterFrame({ hasMoved, hasSettled }: FrameChanges): void {
    const { engine, scene, events } = this.map;
    this.controls.update(this.camera.view, scene, engine);
    this.firstWarnings.splice(0).forEach(events.emitWarning);
    this.map.reportSceneWarnings();
    this.overlays.update();

    if (hasMoved) this.input.onMove();
    if (hasMoved) events.emit('move', this.getView());
    if (hasSettled) events.emit('moveend', this.getView());
  }
}

/** Starts to index each of a scene's sources, without blocking the page. */
function prepareSources(scene: Scene): Promise<void>[] {
  const sources = new Set(scene.layers.map(({ source }) => source));
  return [...sources].map((source) => runInSlices(source.prepare()));
}
