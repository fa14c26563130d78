import { LRUCache } from 'lru-cache';
import { positionInTile } from '../../features/tile-grid.js';
import type { Layer } from '../engine/layer.js';
import { type AnyEngine, RenderEngine } from '../engine/render-engine.js';
import type { RendererRegistry } from '../engine/renderer-registry.js';
import { Scene } from '../engine/scene.js';
import { Sizing, type SizingOptions } from '../engine/sizing.js';
import { ViewError } from '../geometry/view-error.js';
import type { ViewOptions } from '../geometry/view-options.js';
import { WORLD_SIZE } from '../geometry/mercator.js';
import { loadStyle } from '../node/load-style.js';
import { openMap } from '../node/open-map.js';
import { loadPlugin } from '../node/plugins/plugin.js';
import { RasterMemory } from '../node/raster-memory.js';
import { joinGaps } from '../engine/tile-gaps.js';
import { renderImage } from '../node/render-image.js';
import { SourceError } from '../sources/source-errors.js';
import type { TileId } from '../sources/tiles/tile-id.js';
import { Typesetter } from '../text/typesetter.js';
import { describeScene } from './describe-scene.js';
import { JobError } from './job-error.js';
import type {
  ImageJob,
  Job,
  JobResult,
  MapDefinition,
  RenderResult,
  ThreadSetup,
  TilesJob,
} from './jobs.js';
import { buildOverlay } from './overlays.js';
import { stripRepeatCount } from './repeat-count.js';

const MAX_CACHED_ENGINES = 16;
/** More are kept if more are preloaded. */
const MAX_CACHED_SCENES = 8;

/** Runs the jobs of one thread, and keeps maps and engines open from one job to the next. */
export class JobRunner {
  private readonly registry: Promise<RendererRegistry>;
  /** By the JSON of the map's definition. */
  private readonly scenes: LRUCache<string, Promise<Scene>>;
  /** Each scene as it is drawn on tiles. */
  private readonly tileScenes = new WeakMap<Scene, Scene>();
  /** By the JSON of the sizing options. */
  private readonly engines = new LRUCache<string, AnyEngine>({ max: MAX_CACHED_ENGINES });

  // All the engines share these two.
  private readonly typesetter = new Typesetter();
  private readonly rasterMemory = new RasterMemory();

  constructor(private readonly setup: ThreadSetup) {
    this.registry = loadPlugin(setup.plugin);
    // A plugin that fails to load must fail the jobs that wait for it, and not end the thread.
    this.registry.catch(() => {});
    this.scenes = new LRUCache({ max: Math.max(MAX_CACHED_SCENES, setup.preload.length) });
  }

  async run(job: Job): Promise<JobResult> {
    switch (job.kind) {
      case 'image':
        return this.drawImage(job);
      case 'tiles':
        return this.drawTiles(job);
      case 'describe':
        return describeScene(await this.getScene(job.map));
    }
  }

  /** Opens a map, unless it is open already. A map that fails to open is tried again next time. */
  getScene(map: MapDefinition): Promise<Scene> {
    const key = JSON.stringify(map);
    const scene = this.scenes.get(key) ?? this.openScene(map);
    this.scenes.set(key, scene);
    scene.catch(() => this.scenes.delete(key));
    return scene;
  }

  private async openScene({ paths, options }: MapDefinition): Promise<Scene> {
    const { scene } = await openMap(paths, options, await this.registry);
    return scene;
  }

  private async drawTiles({ map, tiling, tiles }: TilesJob): Promise<RenderResult> {
    const { format, tileSize, pixelRatio, quality } = tiling;
    const scene = this.getTileScene(await this.getScene(map));
    const engine = await this.getEngine({ width: tileSize, height: tileSize, pixelRatio });

    const images: Uint8Array[] = [];
    const warnings = new Set<string>();
    const gapsByTile: string[][] = [];
    for (const tile of tiles) {
      const image = await renderImage(engine, scene as Scene<never>, {
        format,
        quality,
        view: viewOfTile(tile, tileSize),
        allow: this.setup.allow,
        assumesPureLayers: true,
        imageFailed: throwIfSourceFailed,
        gapsFound: (reasons) => gapsByTile.push(reasons),
      });
      images.push(copyForSending(image.bytes));
      for (const warning of image.warnings) {
        warnings.add(stripRepeatCount(warning));
      }
    }
    return { images, warnings: [...warnings], gaps: joinGaps(gapsByTile) };
  }

  private async drawImage(job: ImageJob): Promise<RenderResult> {
    const { view, format, quality, svgText, attribution } = job;
    const scene = await this.buildImageScene(job);
    const engine = await blameRequest(this.getEngine(job.sizing));

    // If the request has GeoJSON, an image that fails to load is taken to be one that it names.
    const imageFailed = job.geojson === undefined ? throwIfSourceFailed : throwAsRequestError;
    try {
      const image = await renderImage(engine, scene as Scene<never>, {
        format,
        quality,
        svgText,
        attribution,
        view,
        allow: this.setup.allow,
        assumesPureLayers: true,
        imageFailed,
      });
      return { images: [copyForSending(image.bytes)], warnings: image.warnings };
    } catch (error) {
      if (error instanceof ViewError) throw new JobError('request', error.message);
      throw error;
    }
  }

  /** Puts a request's GeoJSON, paths and markers on top of the map or style that it names. */
  private async buildImageScene(job: ImageJob): Promise<Scene> {
    const registry = await this.registry;
    const base = await this.openBaseScene(job);
    const overlay = await blameRequest(buildOverlay(job, registry, this.setup.allow));

    // The warnings of a served map were reported when the service started.
    const baseWarnings = job.map ? [] : base.warnings;
    const warnings = [...baseWarnings, ...overlay.warnings];
    if (overlay.layers.length === 0) return new Scene([...base.layers], { ...base, warnings });

    // A fit leaves out basemap layers, so the default view is a fit to the overlay.
    const layers = [...base.layers.map(asBasemap), ...overlay.layers];
    return new Scene(layers, { ...base, view: undefined, warnings });
  }

  private async openBaseScene({ map, style }: ImageJob): Promise<Scene> {
    if (map) return this.getScene(map);
    if (!style) return new Scene([], { background: 'white' });

    const options = { allow: this.setup.allow, retries: 0, renderers: await this.registry };
    return blameRequest(loadStyle(style, options));
  }

  /** The scene without its title and legends, which would otherwise be on every tile. */
  private getTileScene(scene: Scene): Scene {
    let tileScene = this.tileScenes.get(scene);
    if (!tileScene) {
      const layers = scene.layers.map((layer) => layer.with({ legend: undefined }));
      tileScene = new Scene(layers, { background: scene.background });
      this.tileScenes.set(scene, tileScene);
    }
    return tileScene;
  }

  private async getEngine(sizing: SizingOptions): Promise<AnyEngine> {
    const key = JSON.stringify(sizing);
    let engine = this.engines.get(key);
    if (!engine) {
      engine = new RenderEngine(new Sizing(sizing), await this.registry);
      engine.caches.typesetter = this.typesetter;
      engine.caches.rasterMemory = this.rasterMemory;
      this.engines.set(key, engine);
    }
    return engine;
  }
}

/** The view in which a tile exactly fills an image of `tileSizePx` a side. */
function viewOfTile(tile: TileId, tileSizePx: number): ViewOptions {
  // In a tile that is 2 units wide, (1, 1) is the middle.
  const center = positionInTile({ ...tile, extent: 2 }, 1, 1);
  return { center, zoom: tile.z + Math.log2(tileSizePx / WORLD_SIZE) };
}

function asBasemap(layer: Layer): Layer {
  return layer.options.role === 'basemap' ? layer : layer.with({ role: 'basemap' });
}

/** A small Buffer may be a slice of a large one, all of which would be sent between threads. */
function copyForSending(bytes: Uint8Array): Uint8Array {
  return new Uint8Array(bytes);
}

/** A source may be back next time, so a picture that lacks its image must not be cached. */
function throwIfSourceFailed(error: Error): void {
  if (error.cause instanceof SourceError) throw error;
}

function throwAsRequestError(cause: Error): never {
  throw new JobError('request', cause.message, { cause });
}

/** Marks any failure of some work as the fault of the request. */
function blameRequest<T>(work: Promise<T>): Promise<T> {
  return work.catch(throwAsRequestError);
}
