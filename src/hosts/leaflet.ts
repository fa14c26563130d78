// The entry point `burin/leaflet`.

import { DomUtil, type LatLng, Layer, type Map, type ZoomAnimEvent } from 'leaflet';
import type { Scene } from '../engine/scene.js';
import { WORLD_SIZE } from '../geometry/mercator.js';
import { addSceneMethods, HostedMap, type HostedOptions, type SceneMethods } from './hosted-map.js';

export type { SceneMethods } from './hosted-map.js';

/** Leaflet's world is 256 px wide at zoom 0, which is half of Burin's. */
const ZOOM_OFFSET = -1;
const WEB_MERCATOR_CODES = ['EPSG:3857', 'EPSG:900913'];

/** The options of `burinLayer`. */
export interface BurinLayerOptions extends HostedOptions {
  /** The name of the Leaflet pane to draw in. Default `'overlayPane'`. */
  pane?: string;
}

/** A Leaflet layer that shows a scene. */
export type BurinLayer = Layer & SceneMethods;

/**
 * Makes a Leaflet layer that shows a scene. The map has to be in Web Mercator, as it is by default.
 */
export function burinLayer(scene: Scene, options: BurinLayerOptions = {}): BurinLayer {
  const hosted = new HostedMap(scene, options, ['pane']);
  const layer = new Layer({ pane: options.pane ?? 'overlayPane' });
  let canvas: LeafletCanvas | undefined;

  layer.getAttribution = (): string => hosted.attributionHtml;
  layer.onAdd = (map): Layer => {
    const code = map.options.crs?.code ?? 'of its own';
    if (!WEB_MERCATOR_CODES.includes(code)) {
      throw new RangeError(`burinLayer needs a map in EPSG:3857, and this one has a CRS ${code}`);
    }
    canvas = new LeafletCanvas(map, layer.getPane()!, hosted);
    return layer;
  };
  layer.onRemove = (): Layer => {
    canvas?.remove();
    return layer;
  };
  return addSceneMethods(layer, hosted);
}

/** Keeps a hosted map's canvas over the part of a Leaflet map that is in view. */
class LeafletCanvas {
  private readonly element: HTMLElement;
  /** The top left corner of what the canvas shows, and Leaflet's zoom for it. */
  private shown: { readonly corner: LatLng; readonly zoom: number } | undefined;
  private isMoving = false;
  /**
   * During its zoom animation, Leaflet reports the last view, while CSS moves all that it shows.
   */
  private isZoomAnimated = false;

  private readonly listeners = {
    movestart: (): void => {
      this.isMoving = true;
    },
    zoomanim: (event: object): void => this.followZoom(event as ZoomAnimEvent),
    zoomend: (): void => {
      this.isZoomAnimated = false;
      this.update();
    },
    moveend: (): void => {
      this.isMoving = false;
      this.update();
      this.hosted.settle();
    },
    move: (): void => this.update(),
    zoom: (): void => this.update(),
    viewreset: (): void => this.update(),
    resize: (): void => this.update(),
  };

  constructor(
    private readonly map: Map,
    pane: HTMLElement,
    private readonly hosted: HostedMap,
  ) {
    this.element = DomUtil.create('div', 'burin leaflet-layer leaflet-zoom-animated', pane);
    this.element.style.pointerEvents = 'none';
    map.on(this.listeners);
    hosted.attach({
      container: this.element,
      isMoving: () => this.isMoving || this.isZoomAnimated,
      update: () => this.update(),
    });
  }

  remove(): void {
    this.map.off(this.listeners);
    this.hosted.detach();
    this.element.remove();
  }

  private update(): void {
    if (this.isZoomAnimated) return;

    const { map, element } = this;
    const zoom = map.getZoom();
    const size = map.getSize();
    const topLeft = map.getPixelBounds().getTopLeft();
    const unitsPerPx = WORLD_SIZE / map.options.crs!.scale(zoom);
    const middle = topLeft.add(size.divideBy(2)).multiplyBy(unitsPerPx);

    DomUtil.setPosition(element, map.containerPointToLayerPoint([0, 0]));
    this.shown = { corner: map.unproject(topLeft, zoom), zoom };
    const { x: width, y: height } = size;
    const pixelRatio = devicePixelRatio;
    this.hosted.show({ middle, zoom: zoom + ZOOM_OFFSET, bearing: 0, width, height, pixelRatio });
  }

  /**
   * Gives the canvas the place that it has at the end of the zoom. Leaflet's CSS takes it there.
   */
  private followZoom({ center, zoom }: ZoomAnimEvent): void {
    const { map, shown } = this;
    if (!shown) return;
    this.isZoomAnimated = true;

    const panePosition = map.layerPointToContainerPoint([0, 0]);
    const viewTopLeft = map.project(center, zoom).subtract(map.getSize().divideBy(2));
    const newPixelOrigin = viewTopLeft.add(panePosition).round();
    const offset = map.project(shown.corner, zoom).subtract(newPixelOrigin);
    DomUtil.setTransform(this.element, offset, map.getZoomScale(zoom, shown.zoom));
  }
}
