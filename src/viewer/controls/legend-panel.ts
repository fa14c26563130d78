import { swatchOf } from '../../decorations/swatch.js';
import type { ImageStore } from '../../engine/image-store.js';
import type { Legend, Swatch } from '../../engine/legend.js';
import type { AnyEngine } from '../../engine/render-engine.js';
import { legendsOf, type Scene } from '../../engine/scene.js';
import { RasterSurface } from '../../surfaces/raster/raster-surface.js';
import { haveSameItems } from '../../caching/same-items.js';
import { addElement } from './dom.js';
import { PANEL_STYLE } from './panel-styles.js';

const STYLE = {
  ...PANEL_STYLE,
  right: '10px',
  bottom: '26px',
  maxWidth: 'min(240px, 50%)',
  maxHeight: 'calc(100% - 80px)',
  overflowY: 'auto',
  padding: '4px 10px 8px',
  font: '12px/1.3 system-ui, sans-serif',
};

const HEADING_STYLE = { fontWeight: '600', margin: '4px 0' };

const ROWS_STYLE = {
  display: 'grid',
  gridTemplateColumns: 'auto 1fr',
  gap: '3px 6px',
  alignItems: 'center',
};

const SWATCHES_STYLE = {
  display: 'flex',
  gap: '3px',
  justifyContent: 'center',
  alignItems: 'center',
};

/** A swatch takes no room until it is drawn, since its size is not known before. */
const EMPTY_SWATCH_STYLE = { width: '0', height: '0' };

/**
 * The legends of a scene's layers, as text in the page. Each swatch is a small canvas that its
 * feature's renderer has drawn.
 */
export class LegendPanel {
  /** Resolves when the swatches are drawn. */
  ready: Promise<unknown> = Promise.resolve();
  private readonly element: HTMLElement;
  private shownLegends: readonly Legend[] = [];

  constructor(
    root: HTMLElement,
    private readonly images: ImageStore,
    private readonly onError: (error: unknown) => void,
  ) {
    this.element = addElement(root, 'div', 'burin-legend', STYLE);
    this.element.role = 'group';
    this.element.ariaLabel = 'Legend';
    this.element.hidden = true;
  }

  update(scene: Scene, engine: AnyEngine): void {
    const legends = legendsOf(scene);
    if (haveSameItems(legends, this.shownLegends)) return;
    this.shownLegends = legends;

    this.element.replaceChildren();
    this.element.hidden = legends.length === 0;
    const pendingSwatches = legends.flatMap((legend) => this.addLegend(legend, engine));
    this.ready = Promise.all(pendingSwatches).catch(this.onError);
  }

  /** Adds a legend's elements at once, and returns a promise for the picture of each swatch. */
  private addLegend(legend: Legend, engine: AnyEngine): Promise<void>[] {
    const heading = addElement(this.element, 'div', '', HEADING_STYLE);
    heading.textContent = legend.title ?? '';

    const rows = addElement(this.element, 'div', '', ROWS_STYLE);
    const pendingSwatches: Promise<void>[] = [];
    for (const { label, swatches } of legend.entries) {
      const swatchCell = addElement(rows, 'span', '', SWATCHES_STYLE);
      const labelCell = addElement(rows, 'span');
      labelCell.textContent = label;

      for (const swatch of swatches) {
        const canvas = addElement(swatchCell, 'canvas', '', EMPTY_SWATCH_STYLE);
        pendingSwatches.push(this.drawSwatch(swatch, canvas, engine));
      }
    }
    return pendingSwatches;
  }

  private async drawSwatch(
    swatch: Swatch,
    canvas: HTMLCanvasElement,
    engine: AnyEngine,
  ): Promise<void> {
    const block = await swatchOf(swatch, engine, this.images);
    const { pixelRatio } = engine.sizing;
    const deviceWidth = Math.ceil(block.width * pixelRatio);
    const deviceHeight = Math.ceil(block.height * pixelRatio);

    const surface = new RasterSurface(deviceWidth, deviceHeight, pixelRatio);
    surface.clear();
    block.paint(surface, { x: 0, y: 0 });

    canvas.width = deviceWidth;
    canvas.height = deviceHeight;
    const rgbaBytes = new Uint8ClampedArray(surface.read().data);
    const pixels = new ImageData(rgbaBytes, deviceWidth);
    canvas.getContext('2d')!.putImageData(pixels, 0, 0);
    canvas.style.width = `${deviceWidth / pixelRatio}px`;
    canvas.style.height = `${deviceHeight / pixelRatio}px`;
  }
}
