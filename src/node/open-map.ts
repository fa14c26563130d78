import type { RendererRegistry } from '../engine/renderer-registry.js';
import { Scene } from '../engine/scene.js';
import { Warnings } from '../engine/warnings.js';
import {
  type MapInput,
  quickMap,
  type QuickMapContext,
  type QuickMapOptions,
} from '../quick-map/quick-map.js';
import { loadFont } from './load-font.js';
import { loadStyle } from './load-style.js';
import { readMapInputs } from './map-inputs.js';

/** A map that `openMap` has made. */
export interface OpenedMap {
  /** Its warnings include whatever was wrong with the inputs. */
  readonly scene: Scene;
  readonly inputs: MapInput[];
  /**
   * Collects warnings while the scene is drawn. A bad colour in a feature's own properties, for
   * one, is found only then.
   */
  readonly later: Warnings;
}

/** Makes a map of some data files and styles. The path "-" stands for standard input. */
export async function openMap(
  paths: readonly string[],
  options: QuickMapOptions & { font?: readonly string[] },
  registry: RendererRegistry,
  progress?: QuickMapContext['progress'],
): Promise<OpenedMap> {
  const inputs = await readMapInputs(paths);
  const fontPaths = options.font ?? [];
  const fonts = await Promise.all(fontPaths.map((path) => loadFont(path)));

  // The layers' style functions keep `warn`, and go on calling it after the map is made.
  const loadWarnings = new Warnings();
  const drawWarnings = new Warnings();
  let currentWarnings = loadWarnings;
  const map = await quickMap(inputs, options, {
    registry,
    fonts,
    progress,
    loadStyle: (style) => loadStyle(style, { fonts, renderers: registry }),
    warn: (message) => currentWarnings.add(message),
  });
  currentWarnings = drawWarnings;

  const warnings = [...loadWarnings.list(), ...map.warnings];
  const scene = new Scene(map.layers, { ...map, warnings });
  return { scene, inputs, later: drawWarnings };
}
