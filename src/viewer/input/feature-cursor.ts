import type { Feature, Properties } from '../../../features/feature.js';
import type { Position } from '../../../features/position.js';
import { clamp } from '../../geometry/clamp.js';
import type { Pixel } from '../../geometry/pixel.js';
import { addElement } from '../controls/dom.js';

const RING_PX = 28;
const IDLE_LABEL = 'Features in view. The arrow keys choose one, and Enter opens it.';
const NAME_PROPERTIES = ['name', 'title', 'label', 'NAME', 'Name'];
const STEPS_BY_KEY: Readonly<Record<string, number | undefined>> = {
  ArrowRight: 1,
  ArrowDown: 1,
  ArrowLeft: -1,
  ArrowUp: -1,
};

const STYLE = {
  position: 'absolute',
  left: `${-RING_PX / 2}px`,
  top: `${-RING_PX / 2}px`,
  width: `${RING_PX}px`,
  height: `${RING_PX}px`,
  borderRadius: '50%',
  outline: 'none',
  opacity: '0',
  boxShadow: '0 0 0 2px white, 0 0 0 4px #1a5fd0, 0 0 0 6px white',
};

/** What a feature cursor needs from the viewer that it belongs to. */
export interface FeatureCursorHost {
  /** The features in view that the user may want to open. */
  findFeatures(): Promise<Feature[]>;
  project(position: Position): Pixel;
  getSize(): { readonly width: number; readonly height: number };
  /** With no feature, the cursor has lost the focus. */
  onChoose(feature: Feature | undefined, pixel: Pixel): void;
  onOpen(feature: Feature, pixel: Pixel): void;
  onError(error: unknown): void;
}

/**
 * One stop of the Tab key, from which the arrow keys go through the features in view, from left to
 * right. A stop for each feature would take thousands of key presses to get past.
 */
export class FeatureCursor {
  private readonly element: HTMLElement;
  private features: Feature[] = [];
  private chosen: Feature | undefined;

  constructor(
    parent: HTMLElement,
    private readonly host: FeatureCursorHost,
  ) {
    this.element = addElement(parent, 'div', 'burin-feature', STYLE);
    this.element.hidden = true;
    this.element.tabIndex = 0;
    this.element.role = 'button';
    this.element.ariaLive = 'polite';
    this.element.ariaLabel = IDLE_LABEL;
    this.element.addEventListener('focus', () => {
      this.onFocus().catch((error) => host.onError(error));
    });
    this.element.addEventListener('blur', () => this.onBlur());
    this.element.addEventListener('keydown', (event) => this.onKeyDown(event));
  }

  /** It is a stop of the Tab key only on a map where choosing a feature does something. */
  set isEnabled(isEnabled: boolean) {
    this.element.hidden = !isEnabled;
  }

  /** Moves the ring to where its feature shows. */
  update(): void {
    if (!this.chosen) return;
    const { x, y } = this.pixelOf(this.chosen);
    this.element.style.transform = `translate(${x}px, ${y}px)`;
  }

  private async onFocus(): Promise<void> {
    const found = await this.host.findFeatures();
    if (!this.element.matches(':focus')) return;

    const placed = found.map((feature) => ({ feature, ...this.pixelOf(feature) }));
    placed.sort((a, b) => a.x - b.x || a.y - b.y);
    this.features = placed.map(({ feature }) => feature);

    // After a popup has given the focus back, the user goes on from the same feature.
    const { chosen } = this;
    const isSame = (feature: Feature): boolean =>
      feature === chosen || (feature.id !== undefined && feature.id === chosen?.id);
    this.choose(Math.max(0, this.features.findIndex(isSame)));
  }

  private onBlur(): void {
    this.element.style.opacity = '0';
    if (this.chosen) this.host.onChoose(undefined, this.pixelOf(this.chosen));
  }

  private onKeyDown(event: KeyboardEvent): void {
    const { chosen, features } = this;
    if (!chosen) return;

    const step = STEPS_BY_KEY[event.key];
    if (step) {
      this.choose((features.indexOf(chosen) + step + features.length) % features.length);
    } else if (event.key === 'Enter' || event.key === ' ') {
      this.host.onOpen(chosen, this.pixelOf(chosen));
    } else {
      return;
    }
    event.preventDefault();
  }

  private choose(index: number): void {
    const { element, features } = this;
    this.chosen = features.at(index);
    if (!this.chosen) {
      element.ariaLabel = 'No features in view';
      return;
    }

    element.ariaLabel = `${nameOf(this.chosen)}, ${index + 1} of ${features.length}`;
    element.style.opacity = '1';
    this.update();
    this.host.onChoose(this.chosen, this.pixelOf(this.chosen));
  }

  /** The middle of a feature's bounds, or the nearest point in view. */
  private pixelOf(feature: Feature): Pixel {
    const [west, south, east, north] = feature.bounds();
    const crossesAntimeridian = east < west;
    const middle = [(west + east + (crossesAntimeridian ? 360 : 0)) / 2, (south + north) / 2];
    const { x, y } = this.host.project(middle);
    const { width, height } = this.host.getSize();
    if (!Number.isFinite(x + y)) return { x: width / 2, y: height / 2 };
    return { x: clamp(x, 0, width), y: clamp(y, 0, height) };
  }
}

function nameOf({ id, properties }: Feature<Properties>): string {
  const names = NAME_PROPERTIES.map((key) => properties[key]);
  const name = names.find((value) => typeof value === 'string' && value !== '');
  if (name) return name as string;
  return id === undefined ? 'Feature' : `Feature ${id}`;
}
