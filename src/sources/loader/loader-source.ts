import type { Bounds } from '../../../features/bounds.js';
import type { Feature } from '../../../features/feature.js';
import type { Space } from '../../../features/position.js';
import { RecentMap } from '../../caching/recent-map.js';
import { ShapeCache } from '../../geometry/shape-cache.js';
import type { View } from '../../geometry/view.js';
import { MemorySource } from '../memory-source.js';
import { type Batch, type QueryContext, Source } from '../source.js';
import { TileCache } from '../tiles/tile-cache.js';
import type { TileId } from '../tiles/tile-id.js';
import { Turns } from '../turns.js';
import { BlockGrid } from './block-grid.js';
import { callLoader, type FeatureLoader } from './feature-loader.js';
import { type Answer, createAnswer, mergeAnswers } from './merge-answers.js';

// docs/sources.md states the first three.
const MAX_ACTIVE_REQUESTS = 8;
const MAX_KEPT_ZOOMS = 4;
const MAX_BLOCKS_PER_ZOOM = 32;
/** The viewer's tiles need one block, two, or the four at a corner, in this many combinations. */
const MAX_INDEXES_PER_ZOOM = 16;

interface Block<F> {
  readonly id: TileId;
  /** Tells the block from another load of the same one. */
  readonly serial: number;
  readonly answer: Answer<F>;
}

/** Gets its features from a user's function, block by block. */
export class LoaderSource<F extends Feature<object>> extends Source<F> {
  readonly space = undefined;
  readonly known = [];
  override readonly hasUnknownReach = true;
  /** By the grid's key. */
  private readonly stores = new RecentMap<string, BlockStore<F>>(MAX_KEPT_ZOOMS);
  private readonly sourcesByPicture = new WeakMap<object, LoaderSource<F>>();

  constructor(
    private readonly loader: FeatureLoader<F>,
    private readonly turns = new Turns(MAX_ACTIVE_REQUESTS),
    private readonly maxBlocks = MAX_BLOCKS_PER_ZOOM,
  ) {
    super();
  }

  override forPicture(picture: object): Source<F> {
    const source =
      this.sourcesByPicture.get(picture) ?? new LoaderSource(this.loader, this.turns, Infinity);
    this.sourcesByPicture.set(picture, source);
    return source;
  }

  extents(): Bounds[] {
    return [];
  }

  async query(view: View, marginPx: number, { signal }: QueryContext): Promise<Batch<F>[]> {
    const grid = new BlockGrid(view, Math.ceil(marginPx));
    const load = this.load.bind(this, grid, view.projection.space);
    const store = this.stores.getOrCreate(grid.key, () => new BlockStore(load, this.maxBlocks));
    const features = await store.featuresIn(grid.blocksIn(view), signal);
    return features.query(view, marginPx);
  }

  private load(grid: BlockGrid, space: Space, id: TileId, signal: AbortSignal): Promise<F[]> {
    const request = { bounds: grid.boundsOf(id), zoom: grid.zoom, signal };
    return this.turns.run(() => callLoader(this.loader, request, space));
  }
}

/** The blocks of one grid that have been loaded, or are loading. */
class BlockStore<F extends Feature<object>> {
  private readonly cache: TileCache<Block<F>>;
  /** The blocks that were loaded last, for new ones to share feature objects with. */
  private latestBlocks: Block<F>[] = [];
  /** By the serials of their blocks. */
  private readonly indexes = new RecentMap<string, MemorySource<F>>(MAX_INDEXES_PER_ZOOM);
  private readonly shapes = new ShapeCache();
  private loadedCount = 0;

  constructor(load: (id: TileId, signal: AbortSignal) => Promise<F[]>, maxBlocks: number) {
    const loadBlock = async (id: TileId, signal: AbortSignal): Promise<Block<F>> =>
      this.createBlock(id, await load(id, signal));
    this.cache = new TileCache(loadBlock, maxBlocks);
  }

  /** The features of some blocks, each of them once. */
  async featuresIn(ids: TileId[], signal: AbortSignal | undefined): Promise<MemorySource<F>> {
    const loaded = await Promise.all(ids.map((id) => this.cache.get(id, signal, 1)));
    const blocks = loaded.filter((block) => block !== undefined);

    const key = blocks.map(({ serial }) => serial).join();
    return this.indexes.getOrCreate(key, () => {
      const features = mergeAnswers(blocks.map(({ answer }) => answer));
      return new MemorySource(features, this.shapes);
    });
  }

  /** Neighbours share their objects, or picking could find a feature once in each of them. */
  private createBlock(id: TileId, features: readonly F[]): Block<F> {
    const neighbours = this.latestBlocks.filter((other) => areNeighbours(id, other.id));
    const earlierAnswers = neighbours.map(({ answer }) => answer);

    this.loadedCount++;
    const block = { id, serial: this.loadedCount, answer: createAnswer(features, earlierAnswers) };
    this.latestBlocks = [...this.latestBlocks, block].slice(-MAX_BLOCKS_PER_ZOOM);
    return block;
  }
}

function areNeighbours(a: TileId, b: TileId): boolean {
  return a.z === b.z && Math.max(Math.abs(a.x - b.x), Math.abs(a.y - b.y)) === 1;
}
