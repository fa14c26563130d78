import { Feature } from '../../features/feature.js';
import type { AnyFeature } from '../engine/coverage.js';
import { ImageStore } from '../engine/image-store.js';
import type { LayerStyle } from '../engine/layer.js';
import { RendererRegistry } from '../engine/renderer-registry.js';
import { sceneProjection } from '../engine/scene-view.js';
import { Scene } from '../engine/scene.js';
import { imageLoader } from '../node/images.js';
import { DEFAULT_STYLE, simpleStyle } from '../style/simple-style.js';
import type { Style } from '../style/style.js';
import { checkPicking } from './checks/picking.js';
import { checkReach } from './checks/reach.js';
import { checkRepeat } from './checks/repeat.js';
import { checkRoundTrip } from './checks/round-trip.js';
import { checkSizing } from './checks/sizing.js';
import { checkTileEdges } from './checks/tile-edges.js';
import { findChange, fingerprintOf } from './fingerprint.js';
import { Specimen } from './specimen.js';
import { takeShots } from './trial-views.js';

/** The options of `checkRenderer`. */
export interface CheckRendererOptions<F extends AnyFeature = AnyFeature> {
  /** The style to draw the features in. Default that of a layer that is given none. */
  style?: LayerStyle<F>;
  /**
   * The folders and URLs from which images may be read, as in `renderImage`. Default none, which
   * leaves only data URLs.
   */
  allow?: readonly string[];
}

/** What is wrong with one feature's drawing, by the name of the check. A pass is `undefined`. */
type Findings = Record<string, string | undefined>;

/** For a renderer that draws nothing in the default style, as that has no part that it reads. */
const FULLER_STYLE: Style = { ...DEFAULT_STYLE, label: { text: 'Label' }, hillshade: {} };

/** How a warning starts if a `StyleError` made the engine skip a feature. */
const SKIPPED_PREFIX = /^a layer: skipped a [^:]*: /;

/**
 * Tries the renderers of some features, and describes each fault that it finds. The list is empty
 * if each renderer draws the same on a second run, leaves its feature unchanged, stays within any
 * reach that it states, is whole across tile edges, follows the sizing and can be picked, and if
 * each feature survives a GeoJSON round trip. A fault is listed once for each feature class.
 */
export async function checkRenderer<F extends AnyFeature>(
  registry: RendererRegistry,
  features: Iterable<F>,
  { style, allow = [] }: CheckRendererOptions<NoInfer<F>> = {},
): Promise<string[]> {
  const featureList = checkArguments(registry, features);
  const images = new ImageStore(imageLoader(allow));
  const styles = style ? [style as LayerStyle<AnyFeature>] : [simpleStyle(), FULLER_STYLE];

  const faultsByClass = new Map<object, Findings>();
  for (const [index, feature] of featureList.entries()) {
    const projectionName = feature.space === 'plane' ? 'plane' : 'mercator';
    const projection = await sceneProjection(new Scene([]), { projection: projectionName });
    const specimens = styles.map(
      (style) => new Specimen(feature, { registry, projection, images, style }),
    );

    const findings = await examine(specimens);
    const faults = faultsByClass.get(feature.constructor) ?? {};
    addFindings(faults, findings, `features[${index}], a ${feature.constructor.name},`);
    faultsByClass.set(feature.constructor, faults);
  }

  const allFaults = [...faultsByClass.values()].flatMap((faults) => Object.values(faults));
  return allFaults.filter((fault) => fault !== undefined);
}

function checkArguments(registry: RendererRegistry, features: Iterable<AnyFeature>): AnyFeature[] {
  if (!(registry instanceof RendererRegistry)) {
    throw new TypeError(
      "checkRenderer's first argument is a registry, " +
        'such as standardRenderers.with(YourFeature, YourRenderer)',
    );
  }
  const list = typeof features?.[Symbol.iterator] === 'function' ? [...features] : [];
  if (list.length === 0 || !list.every((feature) => feature instanceof Feature)) {
    throw new TypeError("checkRenderer's second argument is a list of one or more features");
  }
  return list;
}

/** Adds one feature's findings to those of its class, where the first of each kind stays. */
function addFindings(faults: Findings, findings: Findings, subject: string): void {
  for (const [check, finding] of Object.entries(findings)) {
    // An empty pie rightly draws nothing, so that is a fault only if all of a class do so.
    if (check === 'blank' && Object.hasOwn(faults, check) && !(faults.blank && finding)) {
      faults.blank = undefined;
    } else {
      faults[check] ??= finding && `${subject} ${finding}`;
    }
  }
}

/** Runs the checks on a feature, in the first of its specimens' styles that makes it show. */
async function examine(specimens: readonly Specimen[]): Promise<Findings> {
  const [{ feature }] = specimens;
  const before = fingerprintOf(feature);
  let changedPath: string | undefined;
  // A second run may undo what the first did, as with `reverse`, so this looks after each one.
  const lookForChange = (): void => {
    changedPath ??= findChange(before, fingerprintOf(feature));
  };

  let findings: Findings = {};
  try {
    for (const specimen of specimens) {
      await specimen.record(specimen.viewAt(undefined));
      lookForChange();
      findings = await runChecks(specimen);
      lookForChange();
      if (!findings.blank) break;
    }
  } catch (error) {
    const cause = (error as Error).cause ?? error;
    findings = { error: `cannot be drawn: ${messageOf(cause)}` };
  }

  if (changedPath === undefined) return findings;
  const mutation =
    `is changed by its renderer, in "${changedPath}"; ` +
    'a renderer must leave its feature unchanged, so it should mutate only a copy';
  return { mutation, ...findings };
}

async function runChecks(specimen: Specimen): Promise<Findings> {
  // The other checks compare drawings, which tells nothing if no two are alike.
  const repeat = await checkRepeat(specimen);
  if (repeat) return { repeat };

  const shots = await takeShots(specimen);
  const warnings = [...specimen.warnings];
  const skipped = warnings.find((warning) => SKIPPED_PREFIX.test(warning));
  if (skipped) return { error: `cannot be drawn: ${skipped.replace(SKIPPED_PREFIX, '')}` };

  const reason = warnings[0] ?? 'if its renderer needs a style, give one as the "style" option';
  return {
    blank:
      shots.length > 0 ? undefined : `draws nothing, so it cannot be seen or picked; ${reason}`,
    reach: await checkReach(specimen),
    tileEdges: await checkTileEdges(specimen, shots),
    sizing: await checkSizing(specimen),
    picking: await checkPicking(specimen, shots),
    roundTrip: await checkRoundTrip(specimen, shots),
  };
}

function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
