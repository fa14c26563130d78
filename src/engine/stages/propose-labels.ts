import { Geometry } from '../../../features/geometry.js';
import type { Pixel } from '../../geometry/pixel.js';
import { type DrawnSymbol, makeDrawnSymbol } from '../../labels/drawn-symbol.js';
import type { Proposal } from '../../labels/proposal.js';
import type { SourceOrder } from '../../labels/rank.js';
import type { Batch } from '../../sources/source.js';
import { DEFAULT_PADDING_PX, type Label } from '../../style/label.js';
import { RecordingSurface } from '../../surfaces/recording-surface.js';
import type { AnyFeature } from '../coverage.js';
import type { DrawPass } from '../draw-pass.js';
import type { Layer } from '../layer.js';
import type { Frame } from '../renderer.js';
import { BatchDrawer } from './batch-drawer.js';

const FEATURES_PER_STEP = 64;

/** What one call of `frame.label` or `frame.symbol` asks for. */
interface LabelCall {
  readonly at: Geometry | Pixel;
  readonly label: Label;
  readonly symbol?: DrawnSymbol;
}

/**
 * Runs a layer's renderers on a surface that draws nothing, to get the labels that they propose.
 */
export function* proposeLabels(
  pass: DrawPass,
  layer: Layer,
  batches: readonly Batch<AnyFeature>[],
): Generator<void, Proposal[]> {
  const proposals: Proposal[] = [];
  const calls: LabelCall[] = [];
  const onLabel = (at: Geometry | Pixel, label: Label): void => {
    calls.push({ at, label });
  };
  const surface = new RecordingSurface();
  const onSymbol: Frame['symbol'] = ({ room, priority, padding = DEFAULT_PADDING_PX }, draw) => {
    // A symbol within another is a part of it.
    if (surface.isRecording) {
      draw();
      return;
    }

    const isReserved = room === 'reserve';
    const symbol = makeDrawnSymbol(surface.record(draw), { paddingPx: padding, isReserved });
    const label: Label = { priority, overlap: isReserved ? 'always' : 'never' };
    if (symbol) calls.push({ at: symbol.site, label, symbol });
  };

  for (const batch of batches) {
    const drawer = new BatchDrawer(pass, { layer, batch, surface, onLabel, onSymbol });
    const count = batch.features.length;
    for (let start = 0; start < count; start += FEATURES_PER_STEP) {
      const end = Math.min(count, start + FEATURES_PER_STEP);
      for (let index = start; index < end; index++) {
        drawer.drawFeature(index);
        if (calls.length === 0) continue;
        addProposals(proposals, calls, batch, index);
        calls.length = 0;
      }
      yield;
    }
  }
  return proposals;
}

/** Adds a proposal for each label of the batch's feature at an index. */
function addProposals(
  proposals: Proposal[],
  calls: readonly LabelCall[],
  batch: Batch<AnyFeature>,
  index: number,
): void {
  const { view, tile } = batch;
  const feature = batch.features[index];
  const featureIndex = batch.orderOf?.(index) ?? index;
  for (let labelIndex = 0; labelIndex < calls.length; labelIndex++) {
    const { at, label, symbol } = calls[labelIndex];
    const order = sourceOrderOf(at, featureIndex, labelIndex);
    proposals.push({ at, label, symbol, view, tile, feature, order });
  }
}

function sourceOrderOf(
  at: Geometry | Pixel,
  featureIndex: number,
  labelIndex: number,
): SourceOrder {
  const grid = at instanceof Geometry ? at.tile?.grid : undefined;
  if (!grid) return { tileTop: 0, tileLeft: 0, featureIndex, labelIndex };

  const tilesAcross = 2 ** grid.z;
  return {
    tileTop: grid.y / tilesAcross,
    tileLeft: grid.x / tilesAcross,
    featureIndex,
    labelIndex,
  };
}
