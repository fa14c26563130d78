import type { Layer } from '../../engine/layer.js';
import type { PlacedLabels } from '../../engine/stages/find-candidates.js';
import { QuickLabels } from '../../engine/stages/place-labels-quickly.js';
import { type Box, boxAround, boxesMeet, cornersOf, growBox } from '../../geometry/box.js';
import type { View } from '../../geometry/view.js';
import type { PlacedLabel } from '../../labels/placed-label.js';
import type { Work } from '../painting/painter.js';
import type { TileContext } from '../painting/tile-context.js';
import { haveSameItems } from '../../caching/same-items.js';
import type { Floater, FloaterMaker } from './floater-maker.js';
import { hasSameLabels } from './same-labels.js';

/** After so many regions all labels are placed afresh, so that a long pan does not pile them up. */
const MAX_REGIONS = 48;
/** Labels this far outside a region are placed with it, since they may reach into it. */
const MARGIN_PX = 48;

/** The labels that a frame needs. */
export interface LabelRequest {
  /** The layers that have labels. */
  readonly layers: readonly Layer[];
  /** The lineages of those whose labels float. */
  readonly floating: ReadonlySet<object>;
  /** The parts of the grid that need labels. */
  readonly boxes: readonly Box[];
  readonly timeMs: number;
  /** Whether the labels are changing so fast that a rough picture of them will do. */
  readonly isHurried: boolean;
}

/** What a placement has made. Both maps go by the layers' lineages. */
export interface PlacementResult {
  readonly request: LabelRequest;
  /** The regions in which labels are placed. */
  readonly regions: readonly Box[];
  readonly labels: ReadonlyMap<object, readonly PlacedLabel[]>;
  readonly floaters: ReadonlyMap<object, readonly Floater[]>;
  readonly isRough: boolean;
}

interface RunningPlacement {
  readonly request: LabelRequest;
  readonly region: Box;
  readonly controller: AbortController;
}

/**
 * The labels of one tile grid, in the CSS pixels of its base view. They are placed a region at a
 * time, and those that are placed stay put, so they don't flicker while panning. When a layer
 * changes, all that are in view compete for room again, but only that layer's are laid out anew.
 */
export class GridLabels {
  /** What is on screen. It lags behind `latest` if that is of a time that is not shown yet. */
  shown: PlacementResult | undefined;
  latest: PlacementResult | undefined;
  isHurried = false;
  private placement: QuickLabels;
  /** Whether `placement` holds the decisions that led to `latest`, and may go on from them. */
  private mayContinue = false;
  /** All the regions that the placement has worked on, and so holds the candidates of. */
  private visitedRegions: Box[] = [];
  private running: RunningPlacement | undefined;

  constructor(
    private readonly baseView: View,
    private readonly floaterMaker: FloaterMaker,
  ) {
    this.placement = new QuickLabels(baseView);
  }

  /**
   * Starts to place the labels that are missing, and returns true if none are. A placement that is
   * running is finished first, or else labels that keep changing would never be seen.
   */
  ensurePlaced(givenRequest: LabelRequest, context: TileContext): boolean {
    const request = { ...givenRequest, layers: this.withEarlierVersions(givenRequest, context) };
    this.isHurried = request.isHurried;
    if (this.running && !isStillUseful(this.running, request)) this.cancel();
    if (this.running) return false;

    const { latest } = this;
    if (request.layers.length === 0) {
      if (latest?.request.layers.length !== 0) this.latest = createEmptyResult(request);
      return true;
    }

    const isMoving = request.layers.some((layer) => context.isAnimated(layer));
    const holds = latest && this.mayContinue && asksTheSame(latest.request, request, isMoving);
    const missing = request.boxes.filter((box) => !holds || !isPlacedIn(latest, box));
    const needsRefining = holds && latest.isRough && !request.isHurried;
    if (missing.length === 0 && !needsRefining) return true;

    const isFull = this.visitedRegions.length > MAX_REGIONS;
    if (isFull) this.forgetAll();
    const earlier = holds && !isFull ? latest : undefined;
    const boxes = earlier && missing.length > 0 ? missing : request.boxes;
    const region = boxAround(boxes.flatMap(cornersOf));
    this.running = { request, region, controller: new AbortController() };
    void this.place(this.running, earlier, context);
    return false;
  }

  /** A layer's labels that may show in a tile, or `undefined` if those are not placed yet. */
  labelsNear({ lineage }: Layer, tile: Box): PlacedLabel[] | undefined {
    const labels = this.latest?.labels.get(lineage);
    if (!labels) return this.latest?.request.layers.length === 0 ? [] : undefined;
    if (!isPlacedIn(this.latest!, tile)) return undefined;

    const near = growBox(tile, MARGIN_PX);
    return labels.filter(
      ({ icon, text }) =>
        (icon && boxesMeet(icon.box, near)) || (text && boxesMeet(text.box, near)),
    );
  }

  /** The labels that are on screen, for the versions of their layers that are given. */
  shownFor(layers: readonly Layer[]): PlacedLabels {
    const shown = layers.filter((layer) => layer.visible);
    return new Map(shown.map((layer) => [layer, this.shown?.labels.get(layer.lineage) ?? []]));
  }

  /** Cancels the placement that is running. */
  cancel(): void {
    if (this.running) this.mayContinue = false;
    this.running?.controller.abort();
    this.running = undefined;
  }

  /**
   * Where an earlier version of a layer has the same labels, it stands in, and nothing is redone.
   */
  private withEarlierVersions({ layers }: LabelRequest, context: TileContext): Layer[] {
    const earlierLayers = (this.running ?? this.latest)?.request.layers ?? [];
    return layers.map((layer) => {
      if (!context.isChanging(layer)) return layer;
      const earlier = earlierLayers.find(({ lineage }) => lineage === layer.lineage);
      const pass = context.createPass(new AbortController().signal, 'labels');
      return earlier && hasSameLabels(earlier, layer, pass, this.baseView.zoom) ? earlier : layer;
    });
  }

  private forgetAll(): void {
    this.placement = new QuickLabels(this.baseView);
    this.mayContinue = false;
    this.visitedRegions = [];
  }

  /** Places the labels in a region, and adds them to an earlier result if one is given. */
  private async place(
    { request, region, controller: { signal } }: RunningPlacement,
    earlier: PlacementResult | undefined,
    context: TileContext,
  ): Promise<void> {
    const { baseView, placement } = this;
    const { layers, isHurried } = request;
    const pass = context.createPass(signal, 'labels');
    const run = <T>(work: Work<T>): Promise<T> => context.tasks.run(work, 'labels', signal);
    if (!earlier) placement.restart(layers.filter((layer) => !context.isAnimated(layer)));

    const labels = new Map<object, readonly PlacedLabel[]>(earlier?.labels);
    const floaters = new Map<object, readonly Floater[]>();
    let failure: unknown;
    try {
      const found = await placement.place(region, { pass, layers, marginPx: MARGIN_PX, run });
      for (const layer of layers) {
        // A label near the edge of a region is found again with the next one.
        const all = new Set([...(labels.get(layer.lineage) ?? []), ...(found.get(layer) ?? [])]);
        labels.set(layer.lineage, [...all]);
        if (all.size === 0 || !request.floating.has(layer.lineage)) continue;

        const options = { baseView, isHurried, warn: context.warn };
        floaters.set(layer.lineage, await run(this.floaterMaker.make([...all], options)));
      }
    } catch (error) {
      failure = error;
    }
    if (signal.aborted) return;

    const regions = [...(earlier?.regions ?? []), region];
    const isRough = [...floaters.values()].flat().some((floater) => floater.isRough);
    this.latest = { request, regions, labels, floaters, isRough };
    this.running = undefined;
    this.mayContinue = placement === this.placement;
    if (!this.visitedRegions.some((visited) => encloses(visited, region))) {
      this.visitedRegions.push(region);
    }
    context.finishPass(pass, () => this.forgetAll(), failure);
    context.wake();
  }
}

function createEmptyResult(request: LabelRequest): PlacementResult {
  return { request, regions: [], labels: new Map(), floaters: new Map(), isRough: false };
}

/** A placement is of no use once its region is out of view, or one of its layers has gone. */
function isStillUseful({ request, region }: RunningPlacement, wanted: LabelRequest): boolean {
  const lineages = new Set(wanted.layers.map(({ lineage }) => lineage));
  const hasAllLayers = request.layers.every(({ lineage }) => lineages.has(lineage));
  return hasAllLayers && wanted.boxes.some((box) => boxesMeet(box, region));
}

function asksTheSame(a: LabelRequest, b: LabelRequest, isMoving: boolean): boolean {
  if (isMoving && a.timeMs !== b.timeMs) return false;
  return haveSameItems(a.layers, b.layers) && haveSameItems([...a.floating], [...b.floating]);
}

function isPlacedIn({ regions }: PlacementResult, box: Box): boolean {
  return regions.some((region) => encloses(region, box));
}

function encloses(outer: Box, inner: Box): boolean {
  return (
    outer.left <= inner.left &&
    outer.top <= inner.top &&
    outer.right >= inner.right &&
    outer.bottom >= inner.bottom
  );
}
