// The entry point `burin/openlayers`.

import Layer from 'ol/layer/Layer.js';
import type { FrameState } from 'ol/Map.js';
import { equivalent, get as getProjection } from 'ol/proj.js';
import { RADIANS } from '../../features/sphere.js';
import type { Scene } from '../engine/scene.js';
import { WORLD_SIZE } from '../geometry/mercator.js';
import {
  addSceneMethods,
  HostedMap,
  type HostedOptions,
  type HostView,
  type SceneMethods,
} from './hosted-map.js';

export type { SceneMethods } from './hosted-map.js';

/** The length of the equator in EPSG:3857. */
const WORLD_METRES = 2 * Math.PI * 6_378_137;
const UNITS_PER_METRE = WORLD_SIZE / WORLD_METRES;

/** The options of `burinLayer`. */
export type BurinLayerOptions = HostedOptions;

/** An OpenLayers layer that shows a scene. */
export type BurinLayer = Layer & SceneMethods;

/** Makes an OpenLayers layer that shows a scene. The view has to be in EPSG:3857, as by default. */
export function burinLayer(scene: Scene, options: BurinLayerOptions = {}): BurinLayer {
  const hosted = new HostedMap(scene, options, []);
  return addSceneMethods(new SceneLayer(hosted), hosted);
}

class SceneLayer extends Layer {
  private readonly element = document.createElement('div');
  private isAttached = false;

  constructor(private readonly hosted: HostedMap) {
    super({});
    this.element.className = 'burin ol-layer';
    Object.assign(this.element.style, { position: 'absolute', inset: '0', pointerEvents: 'none' });
  }

  override render(frameState: FrameState | null): HTMLElement | null {
    if (!frameState) return null;

    const { projection } = frameState.viewState;
    if (!equivalent(projection, getProjection('EPSG:3857')!)) {
      const message = `burinLayer needs a view in EPSG:3857, and not in ${projection.getCode()}`;
      this.hosted.events.emitError(new RangeError(message));
      return null;
    }

    // The opacities of the groups that it is in count too.
    const state = frameState.layerStatesArray[frameState.layerIndex];
    this.element.style.opacity = String(state.opacity);
    this.hosted.show(toHostView(frameState));
    return this.element;
  }

  override getAttributions(): string[] {
    const html = this.hosted.attributionHtml;
    return html && this.isVisible() ? [html] : [];
  }

  /** OpenLayers calls this when the layer is added to a map, and with null when it is removed. */
  override setMapInternal(map: Parameters<Layer['setMapInternal']>[0]): void {
    const isOnSameMap = this.isAttached && map === this.getMapInternal();
    super.setMapInternal(map);
    if (isOnSameMap) return;

    this.hosted.detach();
    this.isAttached = map !== null;
    if (!map) return;
    this.hosted.attach({
      container: this.element,
      isMoving: () => false,
      update: () => map.renderSync(),
    });
  }
}

function toHostView({ viewState, size, pixelRatio }: FrameState): HostView {
  const { center, resolution, rotation } = viewState;
  const middle = {
    x: WORLD_SIZE / 2 + center[0] * UNITS_PER_METRE,
    y: WORLD_SIZE / 2 - center[1] * UNITS_PER_METRE,
  };
  const zoom = -Math.log2(resolution * UNITS_PER_METRE);
  const [width, height] = size;
  return { middle, zoom, bearing: -rotation / RADIANS, width, height, pixelRatio };
}
