// The entry point `burin/maplibre`.

import type { CustomLayerInterface, CustomRenderMethodInput, Map } from 'maplibre-gl';
import type { Scene } from '../engine/scene.js';
import { WORLD_SIZE } from '../geometry/mercator.js';
import type { Pixel } from '../geometry/pixel.js';
import type { View } from '../geometry/view.js';
import { GroundPicture } from './ground-picture.js';
import {
  addSceneMethods,
  HostedMap,
  type HostedOptions,
  type HostView,
  type SceneMethods,
  toWorld,
} from './hosted-map.js';

export type { SceneMethods } from './hosted-map.js';

const GLOBE_WARNING = "burinLayer is hidden while MapLibre's map is a globe";

/** The options of `burinLayer`. */
export interface BurinLayerOptions extends HostedOptions {
  /** The layer's id in MapLibre's style. Default `'burin'`. */
  id?: string;
}

/** A MapLibre custom layer that shows a scene. */
export type BurinLayer = CustomLayerInterface & SceneMethods;

/**
 * Makes a MapLibre custom layer that shows a scene. Under pitch, its picture lies on the ground and
 * covers what the map would show from above. On a globe, it is hidden.
 */
export function burinLayer(scene: Scene, options: BurinLayerOptions = {}): BurinLayer {
  const hosted = new HostedMap(scene, options, ['id']);
  let canvas: MapLibreCanvas | undefined;

  const layer: CustomLayerInterface = {
    id: options.id ?? 'burin',
    type: 'custom',
    renderingMode: '2d',
    onAdd(map, gl): void {
      canvas = new MapLibreCanvas(map, gl, hosted);
    },
    render: (_gl, input) => canvas?.render(input),
    onRemove(): void {
      canvas?.remove();
      canvas = undefined;
    },
  };
  return addSceneMethods(layer, hosted);
}

/** Has a hosted map draw on a canvas of its own, and copies that into each of MapLibre's frames. */
class MapLibreCanvas {
  private readonly element: HTMLElement;
  private picture: GroundPicture;

  private readonly listeners = {
    moveend: (): void => this.hosted.settle(),
    webglcontextrestored: (): void => {
      this.picture = new GroundPicture(this.gl);
    },
  };

  constructor(
    private readonly map: Map,
    private readonly gl: WebGL2RenderingContext,
    private readonly hosted: HostedMap,
  ) {
    this.picture = new GroundPicture(gl);
    this.element = map.getContainer().ownerDocument.createElement('div');
    this.element.hidden = true;
    map.getContainer().append(this.element);
    map.on('moveend', this.listeners.moveend);
    map.on('webglcontextrestored', this.listeners.webglcontextrestored);

    hosted.attach({
      container: this.element,
      isMoving: () => map.isMoving(),
      update: () => map.redraw(),
      requestFrame: () => map.triggerRepaint(),
      toOwnPixel: (pixel) => this.toOwnPixel(pixel),
    });
  }

  render({ defaultProjectionData }: CustomRenderMethodInput): void {
    const { hosted } = this;
    const hasNewFrame = hosted.show(this.readView());
    const canvas = this.element.querySelector('canvas');
    // A WebGL canvas can be read only in the task that drew it.
    if (hasNewFrame && canvas) this.picture.copy(canvas);

    if (defaultProjectionData.projectionTransition > 0) {
      hosted.events.emitWarning(GLOBE_WARNING);
      return;
    }
    this.picture.draw(cornersInClipSpace(hosted.shownView!, defaultProjectionData.mainMatrix));
  }

  remove(): void {
    this.map.off('moveend', this.listeners.moveend);
    this.map.off('webglcontextrestored', this.listeners.webglcontextrestored);
    this.hosted.detach();
    this.picture.destroy();
    this.element.remove();
  }

  private readView(): HostView {
    const { map } = this;
    const { clientWidth: width, clientHeight: height } = map.getCanvas();
    // With padding, the map's centre is not in the middle of its canvas.
    const middle = map.getPitch() === 0 ? map.unproject([width / 2, height / 2]) : map.getCenter();
    return {
      middle: toWorld(middle.toArray()),
      zoom: map.getZoom(),
      bearing: map.getBearing(),
      pixelRatio: map.getPixelRatio(),
      width,
      height,
    };
  }

  private toOwnPixel({ x, y }: Pixel): Pixel {
    return this.hosted.shownView!.project(this.map.unproject([x, y]).toArray());
  }
}

/**
 * Where a view's corners are for MapLibre, whose matrix takes a world that is 1 unit wide. This is
 * done here, in doubles, because a shader's floats are too coarse at high zooms.
 */
function cornersInClipSpace(view: View, matrix: ArrayLike<number>): number[] {
  const toWorldUnits = view.transform.inverse();
  const corners: number[] = [];
  for (const pixelY of [0, view.height]) {
    for (const pixelX of [0, view.width]) {
      const point = toWorldUnits.apply(pixelX, pixelY);
      const x = point.x / WORLD_SIZE;
      const y = point.y / WORLD_SIZE;
      // The matrix is stored column by column.
      const row = (index: number): number =>
        matrix[index] * x + matrix[4 + index] * y + matrix[12 + index];
      corners.push(row(0), row(1), 0, row(3));
    }
  }
  return corners;
}
