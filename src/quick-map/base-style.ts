// The style that a data file gets when the user has written none.

import type { AnyFeature } from '../engine/coverage.js';
import { DEFAULT_STYLE } from '../style/simple-style.js';
import type { Dot, Fill, Stroke, Style } from '../style/style.js';
import { isArea } from '../thematic/kinds.js';
import { THEMATIC_STYLE } from '../thematic/thematic-map.js';

/** The parts of the style that the user may choose. The rest are chosen to suit the data. */
export interface StyleChoices {
  /** The colour of areas and dots. */
  readonly fill?: string;
  /** The colour of lines and outlines. */
  readonly stroke?: string;
  /** In CSS pixels. */
  readonly strokeWidth?: number;
  /** The radius of dots, in CSS pixels. */
  readonly radius?: number;
}

/** Where a data file stands among the inputs of a map. */
export interface FileRole {
  /** Counts the data files only, from the bottom up. */
  readonly index: number;
  readonly isOverBasemap: boolean;
  /** Whether it is coloured, sized, clustered or drawn as a heatmap. */
  readonly isThemed: boolean;
}

interface Colors {
  readonly fill: string;
  readonly stroke: string;
  readonly dot: string;
}

/** What suits a file, where the user has made no choice. */
interface Defaults {
  readonly colors: Colors;
  readonly lineWidthPx: number;
  readonly dotRadiusPx: number;
}

/** The files take these in turn, so that each can be told from the others. */
const FILE_COLORS: readonly Colors[] = [
  {
    fill: DEFAULT_STYLE.fill.color,
    stroke: DEFAULT_STYLE.stroke.color,
    dot: DEFAULT_STYLE.dot.color,
  },
  { fill: '#f3cf9e', stroke: '#a4560b', dot: '#7b3fa0' },
  { fill: '#b9dcb0', stroke: '#2f6f35', dot: '#12827a' },
  { fill: '#d5c2e6', stroke: '#643d8c', dot: '#c22f74' },
];

const THEMED_COLORS: Colors = {
  fill: THEMATIC_STYLE.fill.color,
  stroke: THEMATIC_STYLE.stroke.color,
  dot: THEMATIC_STYLE.dot.color,
};

/** The more features a file has, the finer its lines and dots are. */
const SIZES_BY_FEATURE_COUNT = [
  { maxCount: 100, lineWidthPx: 1.5, dotRadiusPx: 5 },
  { maxCount: 1000, lineWidthPx: 0.8, dotRadiusPx: 4 },
  { maxCount: 20_000, lineWidthPx: 0.5, dotRadiusPx: 2.5 },
  { maxCount: Infinity, lineWidthPx: 0.3, dotRadiusPx: 1 },
];

/** The opacity of areas that lie over a basemap or another file. */
const OVERLAY_FILL_OPACITY = 0.75;
/** A dot this small would be hidden by an outline. */
const MAX_RADIUS_WITHOUT_OUTLINE_PX = 2;
const MAX_DOT_OUTLINE_PX = 1;

/** Chooses the style of a file's features, before their own properties or a theme change it. */
export function chooseBaseStyle(
  features: readonly AnyFeature[],
  choices: StyleChoices,
  role: FileRole,
): Style {
  const colors = role.isThemed ? THEMED_COLORS : FILE_COLORS[role.index % FILE_COLORS.length];
  const sizes = SIZES_BY_FEATURE_COUNT.find(({ maxCount }) => features.length <= maxCount)!;
  const defaults: Defaults = { ...sizes, colors };
  return {
    fill: chooseFill(choices, defaults, role),
    stroke: chooseStroke(features, choices, defaults, role),
    dot: chooseDot(choices, defaults, role),
  };
}

function chooseFill(choices: StyleChoices, { colors }: Defaults, role: FileRole): Fill {
  const coversSomething = role.isOverBasemap || role.index > 0;
  // A colour that the user chose, or that shows data, has to appear as it is.
  const isColorExact = choices.fill !== undefined || role.isThemed;
  return {
    color: choices.fill ?? colors.fill,
    opacity: coversSomething && !isColorExact ? OVERLAY_FILL_OPACITY : 1,
  };
}

function chooseStroke(
  features: readonly AnyFeature[],
  choices: StyleChoices,
  { colors, lineWidthPx }: Defaults,
  { isThemed }: FileRole,
): Stroke {
  return {
    color: choices.stroke ?? colors.stroke,
    width: choices.strokeWidth ?? lineWidthPx * chooseWidthFactor(features, isThemed),
    cap: 'round',
  };
}

/** The outlines of coloured areas should be faint, but coloured lines need width to be read. */
function chooseWidthFactor(features: readonly AnyFeature[], isThemed: boolean): number {
  if (!isThemed) return 1;
  return features.some(isArea) ? 0.5 : 2;
}

function chooseDot(choices: StyleChoices, defaults: Defaults, { isThemed }: FileRole): Dot {
  const color = choices.fill ?? defaults.colors.dot;
  const radius = choices.radius ?? defaults.dotRadiusPx;
  const isStrokeChosen = choices.stroke !== undefined || choices.strokeWidth !== undefined;
  const hasOutline = isStrokeChosen || radius > MAX_RADIUS_WITHOUT_OUTLINE_PX;
  if (!hasOutline) return { color, radius, stroke: undefined };

  const outline = isThemed
    ? THEMATIC_STYLE.dot.stroke
    : { color: 'white', width: MAX_DOT_OUTLINE_PX };
  const stroke = {
    color: choices.stroke ?? outline.color,
    width: choices.strokeWidth ?? Math.min(outline.width, defaults.lineWidthPx),
  };
  return { color, radius, stroke };
}
