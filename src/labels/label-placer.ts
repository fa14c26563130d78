import type { Feature } from '../../features/feature.js';
import { Geometry } from '../../features/geometry.js';
import { type Box, boxesMeet, grownBox, type Pixel } from '../geometry/pixel.js';
import { EM } from '../style/font.js';
import { type Label, type Placing, sectionsOf } from '../style/label.js';
import type { GlyphInk, Lettering } from '../surfaces/surface.js';
import { textOf } from '../text/shaping.js';
import { isOwn, joinStretches, middleSite, pointSites, type Site, spacedSites, type Stretch, stretchesOf } from './anchors.js';
import { Collisions, type Space } from './collisions.js';
import { type Choice, LabelLayout, type LayoutMeans, type Part } from './label-layout.js';
import { letteringOf } from './marks.js';
import type { Proposal } from './proposal.js';

/** Labels this near to what is shown are placed too, since they may push out others that show. */
const NEARBY_PX = 100;
const LINE_REACH_PX = 600;

export interface PlacedLabel {
  readonly feature: Feature<object>;
  readonly label: Label;
  readonly site: Pixel;
  readonly spaces: readonly Space[];
  readonly icon?: Lettering;
  readonly halo?: Lettering;
  readonly text?: Lettering;
}

/** The one pass that decides. Layers are given to it from the top down, and a label is placed if it overlaps none before it. */
export class LabelPlacer {
  private readonly collisions = new Collisions();
  /** For each layer, the labels that have been decided, so that a wider region can be given later and change none. */
  private readonly decided = new Map<object, Set<string>>();

  constructor(private readonly means: LayoutMeans) {}

  /** Decides on those of a layer's proposals that are in or near `region`, a few in each step. */
  *place(layer: object, proposals: readonly Proposal[], region: Box): Generator<void, PlacedLabel[]> {
    const near = grownBox(region, NEARBY_PX);
    const earlier = this.decided.get(layer) ?? new Set<string>();
    const decided = new Set(earlier);
    const stretches = stretchesToLabel(proposals);
    const repeats = new Map<unknown, Map<string, Site[]>>();
    const placed: PlacedLabel[] = [];
    for (const proposal of proposals.toSorted((a, b) => (b.label.priority ?? 0) - (a.label.priority ?? 0))) {
      const { label, feature, view } = proposal;
      const lines = stretches.get(proposal);
      const points = lines ? [] : pointSites(proposal).filter((site) => isOwn(proposal, site) && boxesMeet(grownBox({ left: site.x, top: site.y, right: site.x, bottom: site.y }, LINE_REACH_PX), near));
      if (points.length === 0 && !lines?.some(({ pairs }) => pairs.length > 0)) continue;
      const layout = new LabelLayout(label, lines !== undefined, this.means);
      const sameTile = repeats.get(proposal.tile) ?? repeats.set(proposal.tile, new Map()).get(proposal.tile)!;
      for (const site of lines ? this.lineSites(proposal, lines, layout, near, sameTile) : points) {
        const key = `${site.x.toFixed(1)} ${site.y.toFixed(1)} ${layout.text}`;
        const parts = earlier.has(key) ? undefined : this.choose(label, layout.choicesAt(site, view), near);
        if (!parts) continue;
        decided.add(key);
        if (!parts.text && !parts.icon) continue;
        const lettering = (part: Part | undefined, ink: GlyphInk | undefined): Lettering | undefined => {
          const marks = part?.marks();
          return marks?.length ? letteringOf(marks, ink!, site, part!.turns, this.means.scales.pixelRatio) : undefined;
        };
        // Where text may overlap other text, its halo is drawn apart, under all of it.
        const halo = label.halo && (label.overlap ?? 'never') !== 'never' ? lettering(parts.text, { ...label, isHaloOnly: true }) : undefined;
        const spaces = [...(parts.text?.spaces ?? []), ...(parts.icon?.spaces ?? [])];
        placed.push({ feature, label, site, spaces, icon: lettering(parts.icon, label.icon), halo, text: lettering(parts.text, halo ? { ...label, halo: undefined } : label) });
      }
      yield;
    }
    this.decided.set(layer, decided);
    return placed;
  }

  private lineSites(proposal: Proposal, lines: readonly Stretch[], layout: LabelLayout, near: Box, repeats: Map<string, Site[]>): Site[] {
    const { label, view, at } = proposal;
    // A tile's labels are spaced at a whole zoom, so that they stay where they are until the next.
    const grid = at instanceof Geometry ? at.tile?.grid : undefined;
    const zoomScale = grid ? 2 ** (view.zoom - Math.floor(view.zoom)) : 1;
    const scale = (label.spacingSize === undefined ? layout.fontScale : (label.spacingSize * this.means.scales.textScale) / EM) * zoomScale;
    const spacing = { labelLength: layout.length * scale, spacing: (label.spacing ?? 250) * zoomScale, em: EM * scale, maxAngle: layout.text ? (label.maxAngle ?? 45) : Infinity };
    if (label.placement === 'line-center') return lines.flatMap((line) => middleSite(line, spacing)).filter((site) => isOwn(proposal, site));

    const sites = lines.flatMap((line) => spacedSites(proposal, line, spacing, grownBox(near, LINE_REACH_PX), grid ? 2 ** Math.max(0, Math.floor(view.zoom) - grid.z) : 1));
    const others = repeats.get(layout.text) ?? repeats.set(layout.text, []).get(layout.text)!;
    return sites.filter((site) => isOwn(proposal, site) && (!layout.text || (others.every(({ x, y }) => Math.hypot(x - site.x, y - site.y) >= spacing.spacing / 2) && others.push(site))));
  }

  /** The parts that get room, which they then take. It is `undefined` if the label is too far away to be decided yet. */
  private choose(label: Label, choices: readonly Choice[], near: Box): Choice | undefined {
    const { collisions } = this;
    const icon: Placing = label.icon ?? {};
    if (!choices.some((choice) => [...(choice.text?.spaces ?? []), ...(choice.icon?.spaces ?? [])].some((space) => boxesMeet(space, near)))) return undefined;
    const fits = (part: Part | undefined, overlap: Placing['overlap']): boolean => part !== undefined && part.spaces.length > 0 && collisions.isFree(part.spaces, overlap);
    const suits = (choice: Choice, overlap: Placing['overlap']): boolean => fits(choice.text, overlap) && (choices.length === 1 || !label.icon?.fit || fits(choice.icon, icon.overlap));
    // With a choice of anchors, one that overlaps nothing is preferred even where overlapping is allowed.
    const chosen = (label.anchors ? choices.find((choice) => suits(choice, 'never')) : undefined) ?? choices.find((choice) => suits(choice, label.overlap));
    const parts = chosen ?? choices[0];
    const iconFits = fits(parts.icon, icon.overlap);
    const hasText = chosen !== undefined && (iconFits || !parts.icon || icon.optional);
    const hasIcon = iconFits && (chosen !== undefined || !parts.text || label.optional);
    if (hasText && !label.yields) collisions.take(parts.text!.spaces, label.overlap);
    if (hasIcon && !icon.yields) collisions.take(parts.icon!.spaces, icon.overlap);
    return { text: hasText ? parts.text : undefined, icon: hasIcon ? parts.icon : undefined };
  }
}

/** The lines of each proposal that goes along them. Lines of one tile that meet and say the same are joined. */
function stretchesToLabel(proposals: readonly Proposal[]): Map<Proposal, Stretch[]> {
  const stretches = new Map<Proposal, Stretch[]>();
  const alike = new Map<unknown, Map<string, Stretch[]>>();
  for (const proposal of proposals) {
    const { at, label, tile } = proposal;
    const placement = label.placement ?? (at instanceof Geometry && at.topology === 'lines' ? 'line' : 'point');
    if (placement === 'point') continue;
    const lines = stretchesOf(proposal);
    const text = textOf(sectionsOf(label));
    stretches.set(proposal, lines);
    if (placement !== 'line' || !text || !tile || lines.length === 0) continue;
    const byText = alike.get(tile) ?? alike.set(tile, new Map()).get(tile)!;
    (byText.get(text) ?? byText.set(text, []).get(text)!).push(lines[0]);
  }
  for (const byText of alike.values()) for (const lines of byText.values()) joinStretches(lines);
  return stretches;
}

/** A layer's labels from the bottom up. Within a priority, all icons lie under all text. */
export function letteringsOf(placed: readonly PlacedLabel[]): Lettering[] {
  const byHeight = (a: PlacedLabel, b: PlacedLabel): number => (a.label.order === 'viewport-y' ? Math.round(a.site.y * 16) - Math.round(b.site.y * 16) || -1 : 0);
  const ranks = new Map<number, PlacedLabel[]>();
  for (const each of placed) (ranks.get(each.label.priority ?? 0) ?? ranks.set(each.label.priority ?? 0, []).get(each.label.priority ?? 0)!).push(each);
  return [...ranks].sort(([a], [b]) => b - a).flatMap(([, rank]) => [...rank.sort(byHeight).map(({ icon }) => icon), ...rank.map(({ halo }) => halo), ...rank.map(({ text }) => text)]).filter((each) => each !== undefined);
}
