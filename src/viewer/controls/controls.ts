import type { ImageStore } from '../../engine/image-store.js';
import type { AnyEngine } from '../../engine/render-engine.js';
import type { Scene } from '../../engine/scene.js';
import type { View } from '../../geometry/view.js';
import type { Camera } from '../camera/camera.js';
import { describeUnknown } from '../unknown-names.js';
import { AttributionControl } from './attribution-control.js';
import { addButtonColumn } from './button-group.js';
import { CompassControl } from './compass-control.js';
import { addFullscreenControl } from './fullscreen-control.js';
import { LegendPanel } from './legend-panel.js';
import { addLocateControl, type LocateListener } from './locate-control.js';
import { ScaleControl } from './scale-control.js';
import { TitlePanel } from './title-panel.js';
import { ZoomControl } from './zoom-control.js';

/** A control that a viewer can show on top of its map. */
export type ControlName =
  'zoom' | 'scale' | 'attribution' | 'legend' | 'compass' | 'fullscreen' | 'locate';

export const DEFAULT_CONTROLS: readonly ControlName[] = ['zoom', 'scale', 'attribution', 'legend'];

const CONTROL_NAMES = {
  owner: 'a viewer',
  names: [...DEFAULT_CONTROLS, 'compass', 'fullscreen', 'locate'],
};

interface ControlsContext extends LocateListener {
  readonly camera: Camera;
  readonly images: ImageStore;
  readonly warn: (message: string) => void;
}

/** The controls that a viewer was asked for, and the scene's title, which is always shown. */
export class Controls {
  private readonly zoom?: ZoomControl;
  private readonly compass?: CompassControl;
  private readonly scale?: ScaleControl;
  private readonly attribution?: AttributionControl;
  private readonly title: TitlePanel;
  private readonly legend?: LegendPanel;

  constructor(root: HTMLElement, names: readonly ControlName[], context: ControlsContext) {
    const { camera, images, onError, warn } = context;
    for (const name of names) {
      if (!CONTROL_NAMES.names.includes(name)) {
        warn(describeUnknown('control', name, CONTROL_NAMES));
      }
    }

    const column = addButtonColumn(root);
    const hasCompass = names.includes('compass');
    if (names.includes('zoom')) this.zoom = new ZoomControl(column, camera, { hasCompass });
    if (hasCompass) this.compass = new CompassControl(column, camera);
    if (names.includes('fullscreen')) addFullscreenControl(column, root, onError);
    if (names.includes('locate')) addLocateControl(column, context);

    if (names.includes('scale')) this.scale = new ScaleControl(root);
    if (names.includes('attribution')) this.attribution = new AttributionControl(root);
    this.title = new TitlePanel(root);
    if (names.includes('legend')) this.legend = new LegendPanel(root, images, onError);
  }

  /** Resolves when the controls are fully drawn. Only the legend takes time. */
  get ready(): Promise<unknown> {
    return this.legend?.ready ?? Promise.resolve();
  }

  update(view: View, scene: Scene, engine: AnyEngine): void {
    this.zoom?.update(view);
    this.compass?.update(view);
    this.scale?.update(view);
    this.attribution?.update(scene);
    this.title.update(scene);
    this.legend?.update(scene, engine);
  }
}
