import { type Box, boxesMeet, grownBox, type Pixel } from '../geometry/pixel.js';
import { Transform } from '../geometry/transform.js';
import type { View } from '../geometry/view.js';
import { byRank, type Candidate } from '../labels/candidates.js';
import { Collisions } from '../labels/collisions.js';
import { letteringsOf, type PlacedLabel, placedLabel } from '../labels/decision.js';
import { meets, placeLabels, SIDES } from '../labels/label-placer.js';
import { Layouts } from '../labels/layouts.js';
import { StyleError } from '../errors/style-error.js';
import type { Surface } from '../surfaces/surface.js';
import type { Drawing } from './drawing.js';
import { LabelCells } from './label-cells.js';
import type { Layer } from './layer.js';
import type { AnyEngine } from './render-engine.js';
import { runToEnd, type Runner } from './steps.js';

/** Halos and flourishes reach this far beyond a label's spaces. */
const INK_PX = 16;
/** How far beyond what is wanted the first pass looks. */
const FIRST_MARGIN_PX = 112;
/** A chain of labels that each hang on the next is followed this far, and then cut. */
const MAX_MARGIN_PX = 16_384;
/** A layer's labels are taken to reach at least this far from their sites. */
const MIN_REACH_PX = 128;

/** The labels that have been placed, for each layer in order of rank. */
export type Placed = ReadonlyMap<Layer, readonly PlacedLabel[]>;

/** The labels of a map at one zoom and bearing, in the pixels of one view of it: renderers propose them, and one rule decides. */
export class Labelling {
  private readonly cells: LabelCells;
  private readonly settled = new Collisions();

  constructor(
    private readonly engine: AnyEngine,
    readonly base: View,
    public warn: (message: string) => void,
  ) {
    const means = {
      typesetter: engine.caches.typesetter,
      padded: engine.caches.paddedImages,
      scales: engine.sizing,
      warn: (message: string): void => this.warn(message),
    };
    this.cells = new LabelCells(base, new Layouts(means));
  }

  /** One whose pixels count from the corner of the world, so that every view of the map rounds alike. */
  static ofMap(engine: AnyEngine, view: View, warn: (message: string) => void): Labelling {
    return new Labelling(
      engine,
      view.with({ transform: new Transform(view.transform.a, view.transform.b, 0, 0) }),
      warn,
    );
  }

  get cellCount(): number {
    return this.cells.size;
  }

  /** The labels that show in a box, as they would if the whole map were labelled at once. It loads as much around the box as that takes. */
  async exactlyIn(box: Box, layers: readonly Layer[], drawing: Drawing): Promise<Placed> {
    if (!layers.some((layer) => drawing.showsLabels(layer, this.base.zoom)))
      return this.placedIn(box, [], layers);
    const { textScale } = this.engine.sizing;
    const wanted = grownBox(box, INK_PX * textScale);
    const margins = [0, 0, 0, 0].fill(FIRST_MARGIN_PX * textScale);
    for (;;) {
      const known = {
        left: wanted.left - margins[0],
        top: wanted.top - margins[1],
        right: wanted.right + margins[2],
        bottom: wanted.bottom + margins[3],
      };
      const candidates = await this.candidatesIn(
        known,
        layers,
        drawing,
        (layer) => Math.max(MIN_REACH_PX * textScale, drawing.labelReachOf(layer, this.base.zoom)),
        runToEnd,
      );
      const isLast = Math.max(...margins) >= MAX_MARGIN_PX;
      if (isLast)
        this.warn(
          `labels crowd each other out for over ${MAX_MARGIN_PX} px, so some may be cut at the image's edge`,
        );
      const needed = runToEnd(
        placeLabels(candidates, {
          known,
          wanted,
          settled: isLast ? this.takenBy(candidates) : undefined,
        }),
      );
      if (needed === 0) return this.placedIn(wanted, candidates, layers);
      Object.values(SIDES).forEach((bit, side) => (margins[side] *= needed & bit ? 2 : 1));
    }
  }

  /** The labels in and near a box, decided from little more than what is in it. Those that were placed before stay, so none flickers in a pan. */
  async quicklyIn(
    box: Box,
    reachPx: number,
    layers: readonly Layer[],
    drawing: Drawing,
    run: Runner,
  ): Promise<Placed> {
    const known = grownBox(box, 2 * reachPx);
    const candidates = await this.candidatesIn(known, layers, drawing, () => -reachPx, run);
    await run(placeLabels(candidates, { known, wanted: box, settled: this.settled }));
    return this.placedIn(known, candidates, layers);
  }

  /** Draws those of some labels that show in a box, moved by `shift`. */
  paint(labels: readonly PlacedLabel[], surface: Surface, box: Box, shift: Pixel): void {
    if (labels.length === 0) return;
    const move = ({ x, y }: Pixel): Pixel => ({ x: x + shift.x, y: y + shift.y });
    for (const lettering of letteringsOf(labels)) {
      const { left, top, right, bottom } = lettering.box;
      if (!boxesMeet(lettering.box, box)) continue;
      try {
        const moved = {
          left: left + shift.x,
          top: top + shift.y,
          right: right + shift.x,
          bottom: bottom + shift.y,
        };
        surface.text({
          ...lettering,
          anchor: move(lettering.anchor),
          box: moved,
          paint: (target, by) => lettering.paint(target, move(by)),
        });
      } catch (error) {
        if (!(error instanceof StyleError)) throw error;
        this.warn(`skipped a label: ${error.message}`);
      }
    }
  }

  private async candidatesIn(
    box: Box,
    layers: readonly Layer[],
    drawing: Drawing,
    reachOf: (layer: Layer) => number,
    run: Runner,
  ): Promise<Candidate[]> {
    const gathering = layers.map(async (layer, height) =>
      drawing.showsLabels(layer, this.base.zoom)
        ? this.cells.within(grownBox(box, reachOf(layer)), layer, height, drawing, run)
        : [],
    );
    const cells = (await Promise.all(gathering)).flat();
    return run(
      (function* (): Generator<void, Candidate[]> {
        const found: Candidate[][] = [];
        for (const cell of cells) yield void found.push(cell.near(box));
        return found.flat().sort(byRank);
      })(),
    );
  }

  private takenBy(candidates: readonly Candidate[]): Collisions {
    const taken = new Collisions();
    for (const { decision } of candidates)
      taken.take([...(decision?.text?.spaces ?? []), ...(decision?.icon?.spaces ?? [])]);
    return taken;
  }

  private placedIn(box: Box, candidates: readonly Candidate[], layers: readonly Layer[]): Placed {
    const placed = new Map(layers.map((layer) => [layer, [] as PlacedLabel[]]));
    for (const { decision, proposal, site, rank } of candidates) {
      if (decision && meets(decision, box))
        placed
          .get(layers[rank.layerIndex])!
          .push(
            (decision.placed ??= placedLabel(
              proposal,
              site,
              decision,
              this.engine.sizing.pixelRatio,
            )),
          );
    }
    return placed;
  }
}
