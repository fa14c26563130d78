import { Geometry } from '../../features/geometry.js';
import { boundsOfPairs, joinBounds } from '../../features/position.js';
import { type Box, boxesMeet, grownBox, joinBoxes, type Pixel } from '../geometry/pixel.js';
import { levelOf } from '../geometry/zoom.js';
import { EM } from '../style/font.js';
import {
  isOwn,
  joinStretches,
  middleSite,
  pointSites,
  type Site,
  spacedSites,
  type Stretch,
  stretchesOf,
} from './anchors.js';
import type { Decision } from './decision.js';
import type { Choice, LabelLayout } from './label-layout.js';
import type { Layouts } from './layouts.js';
import type { Proposal } from './proposal.js';
import { compareRanks, type Rank } from './rank.js';

/** Repeats of a text along lines are looked for this far beyond a cell. */
const REPEAT_REACH_PX = 600;

/** A label at one site. */
export interface Candidate {
  readonly proposal: Proposal;
  readonly site: Site;
  readonly rank: Rank;
  /** It lies within this box. */
  readonly reach: Box;
  readonly layout: () => LabelLayout;
  choices?: readonly Choice[];
  decision?: Decision;
}

/** A square of the map. A label belongs to the one that its site is in. */
export interface Cell {
  readonly box: Box;
  has(site: Pixel): boolean;
}

/** The candidates of one layer in one cell. Shaping text is the cost, so those of a line are made only once something near it is asked for. */
export class Candidates {
  private readonly made: Candidate[] = [];
  private waiting: { readonly box: Box; readonly proposals: Proposal[] }[];
  private readonly stretches: Map<Proposal, Stretch[]>;

  constructor(
    proposals: readonly Proposal[],
    private readonly cell: Cell,
    /** Higher layers go first. */
    private readonly layerIndex: number,
    private readonly layouts: Layouts,
  ) {
    this.stretches = stretchesToLabel(proposals, layouts);
    const alike = new Map<unknown, Map<string, Proposal[]>>();
    for (const proposal of proposals.toSorted(
      (a, b) => (b.label.priority ?? 0) - (a.label.priority ?? 0),
    )) {
      if (!this.stretches.has(proposal)) this.add(proposal, pointSites(proposal));
      else listAt(alike, proposal.tile, layouts.of(proposal.label).text).push(proposal);
    }
    this.waiting = [...alike.values()]
      .flatMap((byText) => [...byText.values()])
      .map((group) => ({
        proposals: group,
        box: group.map((proposal) => this.boxOf(proposal)).reduce(joinBoxes),
      }));
  }

  /** Those that may reach into a box. */
  near(box: Box): Candidate[] {
    for (const group of this.waiting)
      if (boxesMeet(group.box, box)) this.addAlongLines(group.proposals);
    this.waiting = this.waiting.filter((group) => !boxesMeet(group.box, box));
    return this.made.filter(({ reach }) => boxesMeet(reach, box));
  }

  private add(proposal: Proposal, sites: readonly Site[]): void {
    const { label, order } = proposal;
    const { radius } = this.layouts.of(label);
    const layout = (): LabelLayout => this.layouts.layOut(label, this.stretches.has(proposal));
    sites.forEach((site, i) => {
      const { x, y, distance } = site;
      if (!this.cell.has(site) || !isOwn(proposal, site)) return;
      this.made.push({
        proposal,
        site,
        layout,
        rank: {
          layerIndex: this.layerIndex,
          priority: label.priority ?? 0,
          order,
          siteOrder: distance ?? i,
          x,
          y,
        },
        reach: { left: x - radius, top: y - radius, right: x + radius, bottom: y + radius },
      });
    });
  }

  /** The proposals say the same, so they keep apart. */
  private addAlongLines(proposals: readonly Proposal[]): void {
    const taken: Site[] = [];
    for (const proposal of proposals) {
      const lines = this.stretches.get(proposal)!.filter(({ pairs }) => pairs.length > 0);
      if (lines.length === 0) continue;
      const { label, view, at } = proposal;
      const layout = this.layouts.layOut(label, true);
      // A tile's labels are spaced at a whole zoom, so that they stay where they are until the next.
      const grid = at instanceof Geometry ? at.tile?.grid : undefined;
      const zoomScale = grid ? 2 ** (view.zoom - levelOf(view.zoom)) : 1;
      const scale =
        (label.spacingSize === undefined
          ? layout.fontScale
          : (label.spacingSize * this.layouts.context.scales.textScale) / EM) * zoomScale;
      const spacing = {
        labelLength: layout.length * scale,
        spacing: (label.spacing ?? 250) * zoomScale,
        em: EM * scale,
        maxAngle: layout.text ? (label.maxAngle ?? 45) : Infinity,
      };
      const overscale = grid ? 2 ** Math.max(0, levelOf(view.zoom) - grid.z) : 1;
      const isApart = (site: Site): boolean =>
        !layout.text ||
        (taken.every(({ x, y }) => Math.hypot(x - site.x, y - site.y) >= spacing.spacing / 2) &&
          taken.push(site) > 0);
      const spaced = (line: Stretch): Site[] =>
        spacedSites(
          proposal,
          line,
          spacing,
          grownBox(this.cell.box, REPEAT_REACH_PX),
          overscale,
        ).filter((site) => isOwn(proposal, site) && isApart(site));
      this.add(
        proposal,
        lines.flatMap((line) =>
          label.placement === 'line-center' ? middleSite(line, spacing) : spaced(line),
        ),
      );
    }
  }

  private boxOf(proposal: Proposal): Box {
    const [left, top, right, bottom] = this.stretches
      .get(proposal)!
      .reduce((all, { pairs }) => joinBounds(all, boundsOfPairs(pairs)), boundsOfPairs([]));
    return grownBox({ left, top, right, bottom }, this.layouts.of(proposal.label).radius);
  }
}

export function byRank(a: Candidate, b: Candidate): number {
  return compareRanks(a.rank, b.rank);
}

/** The lines of each proposal that goes along them. Lines of one tile that meet and say the same are joined. */
function stretchesToLabel(
  proposals: readonly Proposal[],
  layouts: Layouts,
): Map<Proposal, Stretch[]> {
  const stretches = new Map<Proposal, Stretch[]>();
  const alike = new Map<unknown, Map<string, Stretch[]>>();
  for (const proposal of proposals) {
    const { at, label, tile } = proposal;
    const placement =
      label.placement ?? (at instanceof Geometry && at.topology === 'lines' ? 'line' : 'point');
    if (placement === 'point') continue;
    const lines = stretchesOf(proposal);
    const { text } = layouts.of(label);
    stretches.set(proposal, lines);
    if (placement === 'line' && text && tile && lines.length > 0)
      listAt(alike, tile, text).push(lines[0]);
  }
  for (const byText of alike.values()) for (const lines of byText.values()) joinStretches(lines);
  return stretches;
}

function listAt<T>(lists: Map<unknown, Map<string, T[]>>, tile: unknown, text: string): T[] {
  const byText = lists.get(tile) ?? lists.set(tile, new Map()).get(tile)!;
  return byText.get(text) ?? byText.set(text, []).get(text)!;
}
