import type { ImageStore } from '../../engine/image-store.js';
import type { Legend, Swatch } from '../../engine/legend.js';
import type { AnyEngine } from '../../engine/render-engine.js';
import type { Scene } from '../../engine/scene.js';
import { swatchOf } from '../../decorations/swatch.js';
import { RasterSurface } from '../../surfaces/raster/raster-surface.js';
import { addElement } from './dom.js';

const PANEL = {
  position: 'absolute',
  boxSizing: 'border-box',
  color: '#222',
  background: 'rgb(255 255 255 / 90%)',
  borderRadius: '4px',
  overflowWrap: 'anywhere',
};

/** A scene's title and legend, as text in the page. Each swatch is a small canvas that its feature's renderer has drawn. */
export class LegendPanel {
  /** Ends when the swatches are drawn. */
  ready: Promise<unknown> = Promise.resolve();
  private readonly title: HTMLElement;
  private readonly legend: HTMLElement | undefined;
  private shown: readonly Legend[] = [];

  constructor(
    root: HTMLElement,
    private readonly images: ImageStore,
    controls: readonly string[],
  ) {
    this.title = addElement(root, 'div', 'burin-title', {
      ...PANEL,
      top: '10px',
      left: '52px',
      maxWidth: 'calc(100% - 62px)',
      padding: '3px 10px',
      font: '20px/1.25 system-ui, sans-serif',
    });
    Object.assign(this.title, { role: 'heading', ariaLevel: '2', hidden: true });
    if (!controls.includes('legend')) return;
    this.legend = addElement(root, 'div', 'burin-legend', {
      ...PANEL,
      right: '10px',
      bottom: '26px',
      maxWidth: 'min(240px, 50%)',
      maxHeight: 'calc(100% - 80px)',
      overflowY: 'auto',
      padding: '4px 10px 8px',
      font: '12px/1.3 system-ui, sans-serif',
    });
    Object.assign(this.legend, { role: 'group', ariaLabel: 'Legend', hidden: true });
  }

  update(scene: Scene, engine: AnyEngine, fail: (error: unknown) => void): void {
    const { title = '' } = scene;
    if (this.title.textContent !== title)
      Object.assign(this.title, { textContent: title, hidden: !title });
    const legends = scene.layers.flatMap(({ options }) => options.legend ?? []);
    if (
      !this.legend ||
      (legends.length === this.shown.length &&
        legends.every((legend, i) => legend === this.shown[i]))
    )
      return;
    this.shown = legends;
    this.legend.replaceChildren();
    this.legend.hidden = legends.length === 0;
    const drawings = legends.flatMap((legend) => {
      addElement(this.legend!, 'div', '', { fontWeight: '600', margin: '4px 0' }).textContent =
        legend.title ?? '';
      const rows = addElement(this.legend!, 'div', '', {
        display: 'grid',
        gridTemplateColumns: 'auto 1fr',
        gap: '3px 6px',
        alignItems: 'center',
      });
      return legend.entries.flatMap(({ label, swatches }) => {
        const marks = addElement(rows, 'span', '', {
          display: 'flex',
          gap: '3px',
          justifyContent: 'center',
          alignItems: 'center',
        });
        addElement(rows, 'span', '', {}).textContent = label;
        return swatches.map((swatch) =>
          this.draw(swatch, addElement(marks, 'canvas', '', { width: '0', height: '0' }), engine),
        );
      });
    });
    this.ready = Promise.all(drawings).catch(fail);
  }

  private async draw(swatch: Swatch, canvas: HTMLCanvasElement, engine: AnyEngine): Promise<void> {
    const block = await swatchOf(swatch, engine, this.images);
    const { pixelRatio } = engine.sizing;
    const [width, height] = [block.width, block.height].map((side) => Math.ceil(side * pixelRatio));
    const surface = new RasterSurface(width, height, pixelRatio);
    surface.clear();
    block.paint(surface, { x: 0, y: 0 });
    Object.assign(canvas, { width, height })
      .getContext('2d')!
      .putImageData(new ImageData(new Uint8ClampedArray(surface.read().data), width), 0, 0);
    Object.assign(canvas.style, {
      width: `${width / pixelRatio}px`,
      height: `${height / pixelRatio}px`,
    });
  }
}
