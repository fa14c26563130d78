import type { Bounds } from '../../../features/bounds.js';
import { nearestLongitude, type Position } from '../../../features/position.js';
import { DrawPass } from '../../engine/draw-pass.js';
import type { ImageStore } from '../../engine/image-store.js';
import type { AnyEngine } from '../../engine/render-engine.js';
import { Scene } from '../../engine/scene.js';
import { centreToFace, sceneView } from '../../engine/scene-view.js';
import { MERCATOR } from '../../geometry/mercator.js';
import { PLANE } from '../../geometry/plane.js';
import type { Projection } from '../../geometry/projection.js';
import type { View } from '../../geometry/view.js';
import { checkViewOptions } from '../../geometry/view-options.js';
import type { CameraView, Target, ViewerOptions, ViewerView } from '../viewer-options.js';
import { Camera, type CameraHost, type Pose, poseOf } from './camera.js';
import { boxInside } from './padding.js';

const DEFAULT_MIN_ZOOM = { lonlat: -2, plane: -24 } as const;
const DEFAULT_MAX_ZOOM = 24;
/** A hidden map has no size to fit a view to, so this one stands in until it is shown. */
const HIDDEN_MAP_SIZE = { width: 512, height: 512 };

/** What a camera controller needs from the viewer that it belongs to. */
export interface CameraControllerHost extends CameraHost {
  readonly images: ImageStore;
  getEngine(): AnyEngine;
  getScene(): Scene;
}

/** Turns the views that callers ask for, such as bounds or a centre, into poses of the camera. */
export class CameraController {
  readonly camera: Camera;
  /** The view that was asked for while the map was hidden. It is fitted again on a resize. */
  private pendingView: ViewerView | undefined;

  constructor(
    private readonly host: CameraControllerHost,
    projection: Projection,
    options: Pick<ViewerOptions, 'view' | 'minZoom' | 'maxZoom' | 'maxBounds'>,
  ) {
    const { view: requested = {}, minZoom, maxZoom = DEFAULT_MAX_ZOOM } = options;
    const view = this.resolveView(requested, host.getScene(), projection);
    const zoomRange = {
      min: minZoom ?? Math.min(view.zoom, DEFAULT_MIN_ZOOM[projection.space]),
      max: maxZoom,
    };
    this.camera = new Camera(view, host.getEngine().sizing, zoomRange, host);
    this.setMaxBounds(options.maxBounds);
  }

  setMaxBounds(bounds: Bounds | undefined): void {
    checkViewOptions({ bounds }, this.camera.projection.space);
    this.camera.limitTo(bounds);
  }

  setZoomRange(range: Pick<ViewerOptions, 'minZoom' | 'maxZoom'>): void {
    const { camera } = this;
    const { minZoom = DEFAULT_MIN_ZOOM[camera.projection.space], maxZoom = DEFAULT_MAX_ZOOM } =
      range;
    if (!(minZoom <= maxZoom)) {
      throw new RangeError(
        `minZoom ${minZoom} has to be a number no greater than maxZoom ${maxZoom}`,
      );
    }
    camera.limitZoomTo({ min: minZoom, max: maxZoom });
  }

  /** The view as callers see it, with the longitude and the bearing between -180 and 180. */
  get view(): CameraView {
    const { center, zoom, bearing } = this.camera.view;
    return { center: this.wrapPosition(center), zoom, bearing: nearestLongitude(bearing, 0) };
  }

  /** Moves a position into the first copy of the world, if the world repeats. */
  wrapPosition(position: Position): Position {
    if (!this.camera.projection.period) return position;
    return [nearestLongitude(position[0], 0), position[1]];
  }

  /** The pose that shows a target. What the target leaves out stays as it is. */
  poseFor({ center, zoom, bearing, bounds, padding, mapScale }: Target): Pose {
    const current = this.view;
    const options: Target = {
      center,
      zoom,
      mapScale,
      bearing: bearing ?? current.bearing,
      padding,
    };
    if (bounds) {
      options.bounds = bounds;
    } else {
      options.center ??= current.center;
      if (mapScale === undefined) options.zoom ??= current.zoom;
    }
    return this.resolvePose(options, new Scene([]));
  }

  /** Jumps to show the bounds, or with none, all of the scene's data. */
  fitBounds(bounds: Bounds | undefined, padding: Target['padding']): void {
    const { camera } = this;
    // The scene's own view would take precedence over a fit to its data.
    const sceneWithoutView = new Scene(this.host.getScene().layers);
    const options = { bounds, padding, bearing: camera.pose.bearing };
    camera.jumpTo(this.resolvePose(options, sceneWithoutView));
  }

  setProjection(projection: Projection, target: Target): void {
    const view = this.resolveView(target, this.host.getScene(), projection);
    this.camera.jumpToView(view);
  }

  /** The view stays, unless all of the new scene is in the other space: the Earth or a plane. */
  onSceneChange(): void {
    const { layers } = this.host.getScene();
    const { space } = this.camera.projection;
    const isInOtherSpace =
      layers.length > 0 && layers.every(({ source }) => source.space && source.space !== space);
    if (isInOtherSpace) this.setProjection(space === 'plane' ? MERCATOR : PLANE, {});
  }

  onResize(): void {
    this.camera.size = this.host.getEngine().sizing;
    this.camera.onResize();
    if (!this.pendingView) return;

    const view = this.resolveView(this.pendingView, this.host.getScene());
    this.camera.jumpToView(view);
  }

  /** A globe is turned to face what is to be shown. */
  private resolvePose(options: Target, scene: Scene): Pose {
    const { camera } = this;
    const { center, bounds } = options;
    checkViewOptions({ center, bounds }, camera.projection.space);
    const projection = camera.projection.turnedTo?.(centreToFace(scene, { center, bounds }));
    return camera.nearestEquivalent(poseOf(this.resolveView(options, scene, projection)));
  }

  /** Fits the options to the map's size. If the map is hidden, it also keeps them for later. */
  private resolveView(
    options: ViewerView,
    scene: Scene,
    projection: Projection = this.camera.projection,
  ): View {
    const engine = this.host.getEngine();
    const { sizing } = engine;
    const isHidden = Math.min(sizing.width, sizing.height) === 1;
    this.pendingView = isHidden ? options : undefined;

    const size = isHidden ? { ...sizing, ...HIDDEN_MAP_SIZE } : sizing;
    const pass = new DrawPass(engine, this.host.images, { assumesPureLayers: true });
    const { padding, ...unpadded } = options;
    if (typeof padding !== 'object' || padding === null) {
      return sceneView(scene, { ...unpadded, padding }, { projection, size, pass });
    }

    const { left, top, right, bottom } = boxInside(isHidden ? {} : padding, size);
    const innerSize = { width: right - left, height: bottom - top, pixelRatio: size.pixelRatio };
    const inner = sceneView(
      scene,
      { ...unpadded, padding: 0 },
      { projection, size: innerSize, pass },
    );
    return inner.crop({
      left: -left,
      top: -top,
      right: size.width - left,
      bottom: size.height - top,
    });
  }
}
