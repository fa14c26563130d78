import type { Feature } from '../../features/feature.js';
import type { Position } from '../../features/position.js';
import { creditsOf } from '../decorations/credits.js';
import type { AnyFeature } from '../engine/coverage.js';
import type { FeatureState } from '../engine/feature-state.js';
import type { Layer } from '../engine/layer.js';
import type { OnMissing } from '../engine/render-engine.js';
import type { RendererRegistry } from '../engine/renderer-registry.js';
import { Scene } from '../engine/scene.js';
import type { SizingOptions } from '../engine/sizing.js';
import { type Box, boxAround, cornersOf } from '../geometry/box.js';
import { MERCATOR } from '../geometry/mercator.js';
import type { Pixel } from '../geometry/pixel.js';
import type { Point } from '../geometry/point.js';
import { View } from '../geometry/view.js';
import type { Cluster } from '../sources/source.js';
import type { Style } from '../style/style.js';
import type { PickOptions } from '../surfaces/hit/pick.js';
import { LiveMap } from '../viewer/live-map.js';
import { createPainter } from '../viewer/painting/create-painter.js';
import { FrameLoop, type FrameLoopHost } from '../viewer/painting/frame-loop.js';
import { showSamePlace } from '../viewer/painting/gap-watcher.js';
import type { LayerChanges } from '../viewer/scene-editor.js';
import { warnOfUnknownOptions } from '../viewer/unknown-names.js';

const OPTION_NAMES = ['renderers', 'onMissing', 'sizing', 'surface', 'onError', 'onWarning'];
const NO_SIZE = { width: 1, height: 1, pixelRatio: 1 };

/** The options of `burinLayer` that are the same for every host. */
export interface HostedOptions {
  /** The renderer for each class of feature. Default `standardRenderers`. */
  renderers?: RendererRegistry;
  /** What to do with a feature whose class has no renderer. Default `'throw'`. */
  onMissing?: OnMissing;
  /**
   * How large lines, symbols and text are drawn. Default 1 for each, at the screen's pixel ratio.
   */
  sizing?: Omit<SizingOptions, 'width' | 'height'>;
  /** Whether to draw with WebGL, or on a 2D canvas. Default `'webgl'`. */
  surface?: 'webgl' | 'canvas';
  /** It is told of what could not be drawn. By default that goes to the console. */
  onError?: (error: Error) => void;
  /** It is told of what was skipped or ignored. By default that goes to the console. */
  onWarning?: (message: string) => void;
}

/** What a layer from `burinLayer` has besides the methods of its host's own kind of layer. */
export interface SceneMethods {
  /** The scene that is shown. Each change to its layers makes a new one. */
  readonly scene: Scene;
  /** Shows another scene. Layers that are also in the old one are not built again. */
  setScene(scene: Scene): void;
  /** Changes one of the scene's layers, as a viewer's method of this name does. */
  updateLayer<F extends AnyFeature = Feature, S extends Style | undefined = Style | undefined>(
    layer: Layer<F> | string,
    changes: LayerChanges<NoInfer<F>, S>,
  ): void;
  /** Sets the state of a feature, as a viewer's method of this name does. */
  setState(layer: Layer | string, id: string | number, state: FeatureState | undefined): void;
  /** The features at a pixel or in a box, in CSS pixels from the map's top left, topmost first. */
  featuresAt(target: Pixel | Box, options?: PickOptions): Promise<Feature[]>;
  /** The members of a cluster, and the zoom at which it opens, as Burin and MapLibre count it. */
  clusterOf(feature: AnyFeature): Promise<Cluster<Feature> | undefined>;
  /** Resolves when all that is in view is loaded and drawn. */
  idle(): Promise<void>;
}

/** @internal Where a host is looking. */
export interface HostView {
  /** In the world units of Web Mercator. */
  readonly middle: Point;
  readonly zoom: number;
  readonly bearing: number;
  readonly width: number;
  readonly height: number;
  readonly pixelRatio: number;
}

/** @internal What a hosted map needs from the layer that shows it. */
export interface Host extends Pick<FrameLoopHost, 'requestFrame'> {
  /** The map's canvas is put in this. */
  readonly container: HTMLElement;
  /** Whether the user or an animation is moving the host's map. */
  isMoving(): boolean;
  /** Has the host call `show`, if it would not do so by itself before long. */
  update(): void;
  /** Converts the host's pixels to those of the view last shown, if they are not the same. */
  toOwnPixel?(pixel: Pixel): Pixel;
}

/** @internal A scene that is drawn in whatever view another library's map has. */
export class HostedMap implements SceneMethods {
  private readonly map: LiveMap;
  private host: Host | undefined;
  private frameLoop: FrameLoop | undefined;
  private starting: Promise<void> | undefined;
  private view: View | undefined;

  /** `ownOptionNames` are the options that the host's layer reads itself. */
  constructor(
    scene: Scene,
    private readonly options: HostedOptions,
    ownOptionNames: readonly string[],
  ) {
    if (!(scene instanceof Scene)) {
      throw new TypeError('burinLayer needs a Scene, as in new Scene([new Layer(features)])');
    }
    this.map = new LiveMap(scene, NO_SIZE, options);

    const { events } = this.map;
    const { onError, onWarning } = options;
    if (onError) events.on('error', ({ error }) => onError(error));
    if (onWarning) events.on('warning', ({ message }) => onWarning(message));
    const names = [...OPTION_NAMES, ...ownOptionNames];
    warnOfUnknownOptions(options, { owner: 'burinLayer', names }, events.emitWarning);
  }

  get scene(): Scene {
    return this.map.scene;
  }

  get events(): LiveMap['events'] {
    return this.map.events;
  }

  /** The view that was last shown. */
  get shownView(): View | undefined {
    return this.view;
  }

  /** The scene's credits as HTML, which the hosts take. All of their text is escaped. */
  get attributionHtml(): string {
    const credits = creditsOf(this.scene).map(({ text, link }) => {
      const html = escapeHtml(text);
      return link ? `<a href="${escapeHtml(link)}" rel="noopener noreferrer">${html}</a>` : html;
    });
    return credits.join('');
  }

  /** Starts to draw for a host. */
  attach(host: Host): void {
    this.detach();
    this.host = host;
    this.starting = this.start(host).catch(this.events.emitError);
  }

  /** Frees all that was drawn. The map can be attached again. */
  detach(): void {
    this.frameLoop?.destroy();
    this.host?.container.replaceChildren();
    this.frameLoop = undefined;
    this.host = undefined;
    this.view = undefined;
  }

  /**
   * Takes the host's view. If that has changed, or a frame is due, it draws one and returns true.
   */
  show(hostView: HostView): boolean {
    const { middle, zoom, bearing } = hostView;
    const width = Math.max(1, Math.round(hostView.width));
    const height = Math.max(1, Math.round(hostView.height));
    const hasNewSize = this.map.resize({ width, height, pixelRatio: hostView.pixelRatio });
    const { pixelRatio } = this.map.engine.sizing;
    const options = { projection: MERCATOR, width, height, pixelRatio, zoom, bearing };
    const view = View.centredOn(middle, options);

    const hasMoved = hasNewSize || !this.view || !showSamePlace(this.view, view);
    this.view = view;
    const { frameLoop } = this;
    if (!frameLoop || !(hasMoved || frameLoop.isFrameDue)) return false;

    if (hasMoved) frameLoop.onMove();
    frameLoop.drawNow();
    return true;
  }

  /** Call this when the host's map has stopped moving. */
  settle(): void {
    this.frameLoop?.settle();
  }

  setScene(scene: Scene): void {
    this.map.setScene(scene);
    this.frameLoop?.refresh();
  }

  updateLayer(layer: Layer | string, changes: object): void {
    this.map.editor.updateLayer(layer, changes);
    this.frameLoop?.refresh();
  }

  setState(layer: Layer | string, id: string | number, state: FeatureState | undefined): void {
    this.map.editor.setState(layer, id, state);
    this.frameLoop?.refresh();
  }

  async featuresAt(target: Pixel | Box, options: PickOptions = {}): Promise<Feature[]> {
    await this.starting;
    const { view, frameLoop, host } = this;
    if (!view || !host) return [];

    const convert = (pixel: Pixel): Pixel => host.toOwnPixel?.(pixel) ?? pixel;
    const ownTarget = 'x' in target ? convert(target) : boxAround(cornersOf(target).map(convert));
    return this.map.featuresAt(ownTarget, options, { view, frameLoop });
  }

  clusterOf(feature: AnyFeature): Promise<Cluster<Feature> | undefined> {
    return this.map.clusterOf(feature);
  }

  async idle(): Promise<void> {
    await this.starting;
    this.host?.update();
    await this.frameLoop?.idle();
  }

  private async start(host: Host): Promise<void> {
    const { map, options } = this;
    const { surface = 'webgl' } = options;
    // A host may add its layer's element to the page only after it has added the layer.
    await Promise.resolve();
    const painter = await createPainter(host.container, surface);
    if (this.host === host) host.update();
    if (this.host !== host || !this.view) {
      painter.destroy();
      return;
    }

    const getView = (): View => this.view!;
    const reducedMotion = matchMedia('(prefers-reduced-motion: reduce)');
    const camera = {
      get view(): View {
        return getView();
      },
      get isMoving(): boolean {
        return host.isMoving();
      },
      get prefersReducedMotion(): boolean {
        return reducedMotion.matches;
      },
      advance: (): void => {},
    };
    const afterFrame = (): void => map.reportSceneWarnings();
    const { container, requestFrame } = host;
    const loopHost = { map, camera, surface, afterFrame, requestFrame };
    this.frameLoop = new FrameLoop(container, loopHost, painter);
  }
}

/** @internal Gives a host's layer the methods of a hosted map. */
export function addSceneMethods<HostLayer extends object>(
  layer: HostLayer,
  hosted: HostedMap,
): HostLayer & SceneMethods {
  const methods: Omit<SceneMethods, 'scene'> = {
    setScene: (scene) => hosted.setScene(scene),
    updateLayer: (edited, changes) => hosted.updateLayer(edited, changes),
    setState: (edited, id, state) => hosted.setState(edited, id, state),
    featuresAt: (target, options) => hosted.featuresAt(target, options),
    clusterOf: (feature) => hosted.clusterOf(feature),
    idle: () => hosted.idle(),
  };
  Object.defineProperty(layer, 'scene', { get: () => hosted.scene });
  return Object.assign(layer, methods) as HostLayer & SceneMethods;
}

/** @internal The world point of a position in Web Mercator. */
export function toWorld([lon, lat]: Position): Point {
  return MERCATOR.toWorld(lon, lat);
}

function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}
