import type { Step } from '../../surfaces/pixi/draw-steps.js';
import type { MeshLog } from '../../surfaces/pixi/mesh-log.js';
import type { FinishedSteps, MeshSurface } from '../../surfaces/pixi/mesh-surface.js';
import { RecoloringSurface } from '../../surfaces/pixi/recoloring-surface.js';
import type { MeshData } from '../../surfaces/pixi/records.js';
import type { Drawing, TileContent, TileLayer, Work } from './painter.js';

/** The shift is applied when the meshes are drawn, so they are good for any shift. */
const NO_SHIFT = { x: 0, y: 0 };

/** The triangles of those of a tile's drawings that are new. Both maps go by the drawings' keys. */
export interface TileSteps {
  readonly newSteps: ReadonlyMap<object, Step<MeshData>[]>;
  /** For the layers, new or not, that could be given other colours. */
  readonly logs: ReadonlyMap<object, MeshLog>;
}

/** What is known of a tile's previous version. */
interface PreviousTile {
  readonly content: TileContent;
  readonly stepsByLayer: ReadonlyMap<object, unknown>;
  readonly logs: TileSteps['logs'];
}

/** Turns the drawings that a tile's previous version does not have into triangles. */
export function* tessellateTile(
  surface: MeshSurface,
  { size, layers, pixelRatio }: TileContent,
  previous: PreviousTile | undefined,
): Work<TileSteps> {
  function* tessellate(drawing: Drawing, layer: TileLayer): Work<FinishedSteps> {
    const keepsLog = drawing === layer && layer.layer.source.known.length > 0;
    const log = keepsLog ? yield* recolor(layer, previous) : undefined;
    if (log) return { steps: log.steps, log };

    surface.begin(size, pixelRatio, { keepsLog });
    yield* drawing.paint(surface, NO_SHIFT);
    return surface.finish();
  }

  const newSteps = new Map<object, Step<MeshData>[]>();
  const logs = new Map<object, MeshLog>();
  for (const layer of layers) {
    for (const drawing of piecesOf(layer)) {
      const { key } = drawing;
      const isKnown = newSteps.has(key) || previous?.stepsByLayer.has(key);
      const made = isKnown ? undefined : yield* tessellate(drawing, layer);
      const log = made?.log ?? previous?.logs.get(key);
      if (made) newSteps.set(key, made.steps);
      if (log) logs.set(key, log);
    }
  }
  return { newSteps, logs };
}

export function piecesOf(layer: TileLayer): readonly Drawing[] {
  return layer.pieces ?? [layer];
}

/** Gives the log of an earlier version of a layer, if its meshes have taken the new colours. */
function* recolor(
  tileLayer: TileLayer,
  previous: PreviousTile | undefined,
): Work<MeshLog | undefined> {
  const { layer } = tileLayer;
  const earlier = previous?.content.layers.find(
    ({ layer: other }) =>
      other !== layer && other.lineage === layer.lineage && other.source === layer.source,
  );
  const log = earlier && previous!.logs.get(earlier.key);
  if (!log) return undefined;

  const surface = new RecoloringSurface(log);
  for (const step of tileLayer.paint(surface, NO_SHIFT)) {
    if (surface.hasFailed) return undefined;
    yield step;
  }
  return surface.finish() ? log : undefined;
}
