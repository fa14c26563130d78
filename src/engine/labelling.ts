import { type Box, boxesMeet } from '../geometry/pixel.js';
import type { View } from '../geometry/view.js';
import { LabelPlacer, letteringsOf, type PlacedLabel } from '../labels/label-placer.js';
import { PaddedImages } from '../labels/icon-marks.js';
import type { Proposal } from '../labels/proposal.js';
import type { Batch } from '../sources/source.js';
import { StyleError } from '../style/style.js';
import { BlankSurface } from '../surfaces/blank-surface.js';
import type { Surface } from '../surfaces/surface.js';
import { Typesetter } from '../text/typesetter.js';
import type { AnyFeature } from './coverage.js';
import type { Drawing } from './drawing.js';
import type { Layer } from './layer.js';
import type { AnyEngine } from './render-engine.js';

const FEATURES_A_STEP = 64;

/** Runs work to its end. The viewer's way does it in slices. */
export type Runner = <T>(work: Generator<void, T>) => T | Promise<T>;

export function atOnce<T>(work: Generator<void, T>): T {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}

/** The labels of one picture, or of a viewer's map at one zoom: renderers propose them, and one placer decides. */
export class Labelling {
  readonly placed = new Map<Layer, PlacedLabel[]>();
  private readonly typesetter: Typesetter;
  private readonly placer: LabelPlacer;

  constructor(
    engine: AnyEngine,
    private readonly warn: (message: string) => void,
  ) {
    this.typesetter = engine.keep(Typesetter, () => new Typesetter());
    this.placer = new LabelPlacer({ typesetter: this.typesetter, padded: engine.keep(PaddedImages, () => new PaddedImages()), scales: engine.sizing, warn });
  }

  /** Places all the labels that show in a view. */
  async placeAll(drawing: Drawing, layers: readonly Layer[], view: View): Promise<void> {
    const labelled = layers.filter((layer) => layer.showsAt(view.zoom) && (drawing.reachOf(layer, view.zoom), drawing.hasLabels(layer)));
    await this.add(drawing, await Promise.all(labelled.map(async (layer) => [layer, await drawing.query(layer, view)] as const)), view.box());
  }

  /** Places the labels of some layers, given from the bottom up, in a region. What was placed before stays. */
  async add(drawing: Drawing, layers: readonly (readonly [Layer, readonly Batch<AnyFeature>[]])[], region: Box, run: Runner = atOnce): Promise<void> {
    const proposals: Proposal[][] = [];
    for (const [layer, batches] of layers) proposals.push(await run(propose(drawing, layer, batches)));
    await this.typesetter.prepare(proposals.flat().map(({ label }) => label));
    for (let i = layers.length - 1; i >= 0; i--) {
      const [layer] = layers[i];
      this.placed.set(layer, [...(this.placed.get(layer) ?? []), ...(await run(this.placer.place(layer, proposals[i], region)))]);
    }
  }

  /** Draws those of some labels that show in a box, moved by `shift`. */
  paint(labels: readonly PlacedLabel[], surface: Surface, box: Box, shift = { x: 0, y: 0 }): void {
    const move = ({ x, y }: { x: number; y: number }): { x: number; y: number } => ({ x: x + shift.x, y: y + shift.y });
    for (const lettering of letteringsOf(labels)) {
      const { left, top, right, bottom } = lettering.box;
      if (!boxesMeet(lettering.box, box)) continue;
      try {
        const moved = { left: left + shift.x, top: top + shift.y, right: right + shift.x, bottom: bottom + shift.y };
        surface.text({ ...lettering, anchor: move(lettering.anchor), box: moved, paint: (target, by) => lettering.paint(target, move(by)) });
      } catch (error) {
        if (!(error instanceof StyleError)) throw error;
        this.warn(`skipped a label: ${error.message}`);
      }
    }
  }
}

function* propose(drawing: Drawing, layer: Layer, batches: readonly Batch<AnyFeature>[]): Generator<void, Proposal[]> {
  const proposals: Proposal[] = [];
  for (const batch of batches) {
    const frame = drawing.frameFor(batch, new BlankSurface(), proposals);
    for (let start = 0; start < batch.features.length; start += FEATURES_A_STEP) {
      drawing.paintFeatures(layer, batch, frame, start, Math.min(batch.features.length, start + FEATURES_A_STEP));
      yield;
    }
  }
  return proposals;
}
