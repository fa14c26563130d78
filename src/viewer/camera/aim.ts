import { type Bounds, nearestLongitude, type Position } from '../../../features/position.js';
import { DrawPass } from '../../engine/draw-pass.js';
import type { ImageStore } from '../../engine/image-store.js';
import type { AnyEngine } from '../../engine/render-engine.js';
import { Scene } from '../../engine/scene.js';
import { sceneView } from '../../engine/scene-view.js';
import type { ViewOptions } from '../../geometry/camera.js';
import { MERCATOR } from '../../geometry/mercator.js';
import { PLANE } from '../../geometry/plane.js';
import type { Projection } from '../../geometry/projection.js';
import type { View } from '../../geometry/view.js';
import { Camera, type Pose, poseOf } from './camera.js';
import type { CameraView, Target } from '../viewer-options.js';

/** Points a viewer's camera at the views that users ask for. */
export class Aim {
  readonly camera: Camera;
  /** The view that was asked for while the map was not shown, and so could not be fitted. */
  private deferred: ViewOptions | undefined;

  constructor(
    private readonly current: () => { engine: AnyEngine; scene: Scene; images: ImageStore },
    projection: Projection,
    {
      view: asked,
      minZoom,
      maxZoom = 24,
    }: { view?: ViewOptions; minZoom?: number; maxZoom?: number },
    listener: ConstructorParameters<typeof Camera>[4],
  ) {
    const { engine, scene } = current();
    const view = this.fitted(asked, scene, projection);
    this.camera = new Camera(
      poseOf(view),
      projection,
      engine.sizing,
      [minZoom ?? Math.min(view.zoom, projection.space === 'plane' ? -24 : -2), maxZoom],
      listener,
    );
  }

  get view(): CameraView {
    const { center, zoom, bearing } = this.camera.view;
    return { center: this.wrapped(center), zoom, bearing: nearestLongitude(bearing, 0) };
  }

  /** A position in the first copy of the world. */
  wrapped(position: Position): Position {
    return this.camera.projection.period
      ? [nearestLongitude(position[0], 0), position[1]]
      : position;
  }

  /** What is left out stays as it is. */
  poseFor({ center, zoom, bearing, bounds, padding, mapScale }: Target): Pose {
    const now = this.view;
    const place = bounds
      ? { center, zoom, mapScale, bounds, padding }
      : {
          center: center ?? now.center,
          mapScale,
          zoom: mapScale === undefined ? (zoom ?? now.zoom) : zoom,
        };
    return this.camera.nearest(
      poseOf(this.fitted({ ...place, bearing: bearing ?? now.bearing }, new Scene([]))),
    );
  }

  fit(bounds: Bounds | undefined, padding: number | undefined): void {
    const { camera } = this;
    camera.jumpTo(
      camera.nearest(
        poseOf(
          this.fitted(
            { bounds, padding, bearing: camera.pose.bearing },
            new Scene(this.current().scene.layers),
          ),
        ),
      ),
    );
  }

  reproject(projection: Projection, view: Target): void {
    const pose = poseOf(this.fitted(view, this.current().scene, projection));
    this.camera.projection = projection;
    this.camera.jumpTo(pose);
  }

  /** The view stays, unless the new scene is in another space. */
  sceneChanged(): void {
    const [{ layers }, { space }] = [this.current().scene, this.camera.projection];
    if (layers.length > 0 && layers.every(({ source }) => source.space && source.space !== space))
      this.reproject(space === 'plane' ? MERCATOR : PLANE, {});
  }

  resized(): void {
    const { engine, scene } = this.current();
    this.camera.size = engine.sizing;
    if (this.deferred) this.camera.jumpTo(poseOf(this.fitted(this.deferred, scene)));
  }

  private fitted(
    view: ViewOptions = {},
    scene: Scene,
    projection: Projection = this.camera.projection,
  ): View {
    const { engine, images } = this.current();
    const { sizing } = engine;
    const isHidden = Math.min(sizing.width, sizing.height) === 1;
    this.deferred = isHidden ? view : undefined;
    return sceneView(scene, view, {
      projection,
      size: isHidden ? { ...sizing, width: 512, height: 512 } : sizing,
      pass: new DrawPass(engine, images),
    });
  }
}
