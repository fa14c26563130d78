import type { Position } from '../../../features/position.js';
import type { Pixel } from '../../geometry/pixel.js';
import type { Camera } from '../camera/camera.js';
import { addElement } from '../controls/dom.js';
import type { MapElement } from '../map-element.js';
import { warnOfUnknownOptions } from '../unknown-names.js';
import { Marker, type MarkerOptions } from './marker.js';
import { Popup, type PopupOptions } from './popup.js';

const MARKER_OPTIONS = ['element', 'color', 'anchor', 'offset', 'draggable', 'title'];
const POPUP_OPTIONS = ['offset', 'name', 'focus'];
/** It is clipped, and not hidden, so that focusing a marker out of view cannot scroll it. */
const PANE_STYLE = { position: 'absolute', inset: '0', overflow: 'clip', pointerEvents: 'none' };

/** What the overlays need from the viewer that they belong to. */
export interface OverlayHost {
  readonly camera: Camera;
  readonly project: (position: Position) => Pixel;
  readonly unproject: (pixel: Pixel) => Position;
  readonly warn: (message: string) => void;
}

/** The markers and the popup of a viewer, which are HTML elements that move with the map. */
export class Overlays {
  /** Holds the markers, under the controls. */
  readonly pane: HTMLElement;
  private readonly markers = new Set<Marker>();
  private popup: Popup | undefined;

  constructor(
    private readonly element: MapElement,
    private readonly host: OverlayHost,
  ) {
    this.pane = addElement(element.root, 'div', 'burin-markers', PANE_STYLE);
  }

  addMarker(position: Position, options: MarkerOptions): Marker {
    const { camera, project, unproject, warn } = this.host;
    warnOfUnknownOptions(options, { owner: 'a marker', names: MARKER_OPTIONS }, warn);

    const markerHost = {
      parent: this.pane,
      space: camera.projection.space,
      pixelOf: this.element.pixelOf,
      onRemove: (marker: Marker) => this.markers.delete(marker),
      project,
      unproject,
      warn,
    };
    const marker = new Marker(markerHost, position, options);
    this.markers.add(marker);
    return marker;
  }

  openPopup(position: Position, content: string | Node, options: PopupOptions): Popup {
    warnOfUnknownOptions(options, { owner: 'a popup', names: POPUP_OPTIONS }, this.host.warn);
    this.closePopup();

    const onClose = (): void => {
      if (this.popup === popup) this.popup = undefined;
    };
    const popup = new Popup({ ...this.element, onClose }, position, content, options);
    this.popup = popup;
    this.movePopup();
    if (options.focus ?? true) popup.element.focus({ preventScroll: true });
    return popup;
  }

  closePopup(): void {
    this.popup?.close();
  }

  /** Moves all the elements to where their positions show. */
  update(): void {
    for (const marker of this.markers) {
      marker.update();
    }
    this.movePopup();
  }

  private movePopup(): void {
    this.popup?.moveTo(this.host.project(this.popup.position), this.host.camera.size.width);
  }
}
