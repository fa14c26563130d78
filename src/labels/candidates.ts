import { boundsOfPairs, joinBounds } from '../../features/bounds.js';
import { type Box, boxesMeet, growBox, joinBoxes } from '../geometry/box.js';
import type { Pixel } from '../geometry/pixel.js';
import type { Choice } from './choice.js';
import type { LabelLayout } from './label-layout.js';
import { findLabelLines, type LabelLine } from './label-lines.js';
import type { Layouts } from './layouts.js';
import { findMiddleSite, findRepeatedSites } from './line-sites.js';
import { measureLineSpacing } from './line-spacing.js';
import { squareAround } from './part-geometry.js';
import { findPointSites } from './point-sites.js';
import type { Proposal } from './proposal.js';
import { compareRanks, heightOf, type Rank } from './rank.js';
import { SameTextGroups } from './same-text-groups.js';
import { isInOwnTile, type Site } from './site.js';

/** Sites are looked for this far beyond a cell, since a repeat there can rule out one inside. */
const REPEAT_REACH_PX = 600;

/** A label at one site, which competes with the others for room. */
export interface Candidate {
  readonly proposal: Proposal;
  readonly site: Site;
  readonly rank: Rank;
  /** A box that holds the label, however it is laid out. */
  readonly reach: Box;
  /** Gives the label's layout. The first call shapes its text, so it is put off until needed. */
  readonly getLayout: () => LabelLayout;
  /** The ways to arrange it. They are kept from one pass to the next until it is decided. */
  choices: readonly Choice[] | undefined;
  /** What went wrong in laying it out, once that is done. */
  readonly warnings: readonly string[];
}

/** A square that is fixed to the map. A label belongs to the cell that its site is in. */
export interface Cell {
  /** An upright box around the square, in pixels. */
  readonly box: Box;
  has(site: Pixel): boolean;
}

/** Proposals along lines, with the same tile and text, whose sites have not been found yet. */
interface PendingGroup {
  readonly proposals: readonly Proposal[];
  /** A box that holds all the labels that they could make. */
  readonly reach: Box;
}

/**
 * The candidates of one layer in one cell. The sites along a line depend on the length of the
 * text, and shaping text is slow. So the candidates for a line are made only when `near` is first
 * called with a box that they could reach.
 */
export class Candidates {
  private readonly candidates: Candidate[] = [];
  /** It has an entry for each proposal whose label follows lines, and for no other. */
  private readonly linesByProposal: Map<Proposal, LabelLine[]>;
  private pendingGroups: PendingGroup[];

  constructor(
    proposals: readonly Proposal[],
    private readonly cell: Cell,
    private readonly layouts: Layouts,
  ) {
    this.linesByProposal = findLabelLines(proposals, layouts);

    const alongLines = new SameTextGroups<Proposal>();
    for (const proposal of proposals.toSorted(byPriority)) {
      if (this.linesByProposal.has(proposal)) {
        const { text } = layouts.summarize(proposal.label);
        alongLines.add(proposal.tile, text, proposal);
      } else {
        this.addAtSites(proposal, findPointSites(proposal), 0);
      }
    }

    this.pendingGroups = alongLines.list().map((group) => ({
      proposals: group,
      reach: group.map((proposal) => this.reachAlongLines(proposal)).reduce(joinBoxes),
    }));
  }

  /** The candidates that may reach into a box. */
  near(box: Box): Candidate[] {
    const stillPending: PendingGroup[] = [];
    for (const group of this.pendingGroups) {
      if (boxesMeet(group.reach, box)) this.addAlongLines(group.proposals);
      else stillPending.push(group);
    }
    this.pendingGroups = stillPending;

    return this.candidates.filter(({ reach }) => boxesMeet(reach, box));
  }

  /** Makes a candidate at each of a proposal's sites that belongs to this cell. */
  private addAtSites(proposal: Proposal, sites: readonly Site[], pieceIndex: number): void {
    const { layouts } = this;
    const { label, order } = proposal;
    const { radiusPx, warnings } = layouts.summarize(label);
    const priority = label.priority ?? 0;
    const getLayout = (): LabelLayout => layouts.layOut(label, this.linesByProposal.has(proposal));

    for (let i = 0; i < sites.length; i++) {
      const site = sites[i];
      if (!this.cell.has(site) || !isInOwnTile(proposal, site)) continue;

      const { x, y } = site;
      const height = label.placesLowestFirst ? heightOf(site) : 0;
      const rank = { priority, order, height, pieceIndex, siteOrder: site.distance ?? i, x, y };
      const reach = proposal.symbol?.reach ?? squareAround(site, radiusPx);
      this.candidates.push({
        proposal,
        site,
        rank,
        reach,
        getLayout,
        choices: undefined,
        warnings,
      });
    }
  }

  /** Makes the candidates for a group of proposals that have the same text. */
  private addAlongLines(proposals: readonly Proposal[]): void {
    const takenSites: Site[] = [];
    for (const proposal of proposals) {
      const lines = this.linesOf(proposal).filter(({ pairs }) => pairs.length > 0);
      if (lines.length === 0) continue;
      const sitesByPiece = this.findLineSites(proposal, lines, takenSites);
      sitesByPiece.forEach((sites, pieceIndex) => this.addAtSites(proposal, sites, pieceIndex));
    }
  }

  /**
   * Finds a proposal's sites on each piece of its lines. Repeats of a text keep half their spacing
   * from the sites in `takenSites`, even on other lines, and are added to that list.
   */
  private findLineSites(
    proposal: Proposal,
    lines: readonly LabelLine[],
    takenSites: Site[],
  ): Site[][] {
    const { label } = proposal;
    const layout = this.layouts.layOut(label, true);
    const spacing = measureLineSpacing(proposal, layout, this.layouts.context.scales.textScale);
    if (label.placement === 'line-center') {
      return lines.map((line) => findMiddleSite(proposal, line, spacing));
    }

    const searchBox = growBox(this.cell.box, REPEAT_REACH_PX);
    const pieces = lines.flatMap((line) => findRepeatedSites(proposal, line, spacing, searchBox));
    if (!layout.text) return pieces;
    return pieces.map((sites) => takeSitesApart(sites, takenSites, spacing.spacingPx / 2));
  }

  /** A box that holds a proposal's label wherever it goes on its lines. */
  private reachAlongLines(proposal: Proposal): Box {
    let bounds = boundsOfPairs([]);
    for (const { pairs } of this.linesOf(proposal)) {
      bounds = joinBounds(bounds, boundsOfPairs(pairs));
    }

    const [left, top, right, bottom] = bounds;
    const { radiusPx } = this.layouts.summarize(proposal.label);
    return growBox({ left, top, right, bottom }, radiusPx);
  }

  private linesOf(proposal: Proposal): LabelLine[] {
    return this.linesByProposal.get(proposal) ?? [];
  }
}

/** A comparison for `sort`, which puts candidates in the order in which they are placed. */
export function byRank(a: Candidate, b: Candidate): number {
  return compareRanks(a.rank, b.rank);
}

/** A comparison for `sort`, which puts the highest priority first. */
function byPriority(a: Proposal, b: Proposal): number {
  return (b.label.priority ?? 0) - (a.label.priority ?? 0);
}

/** Gives the sites that are far enough from all the taken ones, and takes each in its turn. */
function takeSitesApart(sites: readonly Site[], takenSites: Site[], minDistancePx: number): Site[] {
  const takenBefore = takenSites.length;
  for (const site of sites) {
    if (isFarFromAll(site, takenSites, minDistancePx)) takenSites.push(site);
  }
  return takenSites.slice(takenBefore);
}

function isFarFromAll(site: Site, others: readonly Site[], minDistancePx: number): boolean {
  return others.every(({ x, y }) => Math.hypot(x - site.x, y - site.y) >= minDistancePx);
}
