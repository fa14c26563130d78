import type { ElevationFeature } from '../features/elevation-feature.js';
import { type Frame, Renderer } from '../src/engine/renderer.js';
import { type Gradient, gradientColors } from '../src/style/gradient.js';
import type { Hillshade, Style } from '../src/style/style.js';
import { ALPHA, BLUE, GREEN, RED } from './constants.js';
import { createSlopeShader } from './hillshade.js';
import { type GridShader, paintGrid } from './paint-grid.js';
import { Terrain } from './terrain.js';

/**
 * Draws elevation features, with the style's `relief` and `hillshade`. Each pixel in view is worked
 * out from the heights around it, so the result is smooth at any zoom.
 */
export class ElevationRenderer extends Renderer<ElevationFeature<object>> {
  /** Colours the ground by its height, and then shades its slopes on top. */
  render(ground: ElevationFeature<object>, style: Style, frame: Frame): void {
    const { relief, hillshade, heightResampling: resampling } = style;
    const { pixelRatio } = this.sizing;
    const terrain = new Terrain(ground);

    if (relief) {
      const shader = createReliefShader(terrain, relief.colors);
      paintGrid(ground, frame, { shader, opacity: relief.opacity, pixelRatio, resampling });
    }
    if (hillshade) {
      const shader = createHillshadeShader(terrain, hillshade, frame.view.bearing);
      paintGrid(ground, frame, { shader, opacity: 1, pixelRatio, resampling });
    }
  }

  /** Always 0, because nothing is drawn outside the grid's bounds. */
  override reach(): number {
    return 0;
  }
}

function createReliefShader(terrain: Terrain, colors: Gradient): GridShader {
  const colorAtHeight = gradientColors(colors);

  return (column, row, color) => {
    const rgba = colorAtHeight(terrain.heightAt(column, row));
    const alpha = rgba[ALPHA];
    color[RED] = rgba[RED] * alpha;
    color[GREEN] = rgba[GREEN] * alpha;
    color[BLUE] = rgba[BLUE] * alpha;
    color[ALPHA] = alpha;
  };
}

function createHillshadeShader(
  terrain: Terrain,
  hillshade: Hillshade,
  bearingDegrees: number,
): GridShader {
  const shadeSlope = createSlopeShader(hillshade, bearingDegrees);

  return (column, row, color) => {
    const scale = terrain.slopeScaleAt(row);
    const eastSlope = terrain.eastRiseAt(column, row) * scale;
    const southSlope = terrain.southRiseAt(column, row) * scale;
    shadeSlope(eastSlope, southSlope, color);
  };
}
