import { LRUCache } from 'lru-cache';
import { positionInTile } from '../../features/tile-grid.js';
import { LabelCache } from '../engine/label-cache.js';
import type { Layer } from '../engine/layer.js';
import { type AnyEngine, RenderEngine } from '../engine/render-engine.js';
import type { RendererRegistry } from '../engine/renderer-registry.js';
import { Scene } from '../engine/scene.js';
import { Sizing, type SizingOptions } from '../engine/sizing.js';
import { ViewError } from '../geometry/camera.js';
import { WORLD_SIZE } from '../geometry/mercator.js';
import { tightestBounds } from '../geometry/tightest-bounds.js';
import { loadStyle } from '../node/load-style.js';
import { openMap } from '../node/open-map.js';
import { loadPlugin } from '../node/plugins/plugin.js';
import { RasterMemory } from '../node/raster-memory.js';
import { renderImage } from '../node/render-image.js';
import { SourceError } from '../sources/source-errors.js';
import { Typesetter } from '../text/typesetter.js';
import {
  type Description,
  type Drawn,
  type ImageJob,
  type Job,
  JobError,
  type Recipe,
  type ThreadSetup,
} from './jobs.js';
import { overlayLayers } from './overlays.js';

const ENGINES_KEPT = 16;
const MAPS_KEPT = 8;

/** One thread's maps and engines, and the jobs that it does with them. */
export class Studio {
  private readonly registry: Promise<RendererRegistry>;
  private readonly scenes: LRUCache<string, Promise<Scene>>;
  private readonly bare = new WeakMap<Scene, Scene>();
  private readonly engines = new LRUCache<string, AnyEngine>({ max: ENGINES_KEPT });
  private readonly typesetter = new Typesetter();
  private readonly rasterMemory = new RasterMemory();
  /** The labels that each engine keeps from one tile to the next. */
  private readonly labelCaches = new WeakMap<AnyEngine, LabelCache>();

  constructor(private readonly setup: ThreadSetup) {
    this.registry = loadPlugin(setup.plugin);
    this.registry.catch(() => {});
    this.scenes = new LRUCache({ max: Math.max(MAPS_KEPT, setup.warm.length) });
  }

  /** A map that fails to open is tried again the next time. */
  sceneOf(recipe: Recipe): Promise<Scene> {
    const key = JSON.stringify(recipe);
    const scene =
      this.scenes.get(key) ??
      this.registry.then(
        async (registry) => (await openMap(recipe.paths, recipe.options, registry)).scene,
      );
    this.scenes.set(key, scene);
    scene.catch(() => this.scenes.delete(key));
    return scene;
  }

  async do(job: Job): Promise<Drawn | Description> {
    if (job.kind === 'image') return this.image(job);
    const scene = await this.sceneOf(job.map);
    if (job.kind === 'describe') return describe(scene);
    const { format, tileSize, pixelRatio, quality } = job.tiling;
    const engine = await this.engineFor({ width: tileSize, height: tileSize, pixelRatio });
    const labels = this.labelCaches.get(engine) ?? new LabelCache();
    this.labelCaches.set(engine, labels);
    // A title or a legend would be on every tile.
    const bare =
      this.bare.get(scene) ??
      new Scene(
        scene.layers.map((layer) => layer.with({ legend: undefined })),
        { background: scene.background },
      );
    this.bare.set(scene, bare);
    const [images, warnings] = [[] as Uint8Array[], new Set<string>()];
    for (const id of job.tiles) {
      const view = {
        center: positionInTile({ ...id, extent: 2 }, 1, 1),
        zoom: id.z + Math.log2(tileSize / WORLD_SIZE),
      };
      const image = await renderImage(engine, bare as Scene<never>, {
        format,
        quality,
        view,
        allow: this.setup.allow,
        labels,
        imageFailed: failIfUpstream,
      });
      // A small buffer may be a slice of a large one, all of which would be sent.
      images.push(new Uint8Array(image.bytes));
      for (const warning of image.warnings) warnings.add(warning.replace(/ \(\d+ times\)$/, ''));
    }
    return { images, warnings: [...warnings] };
  }

  private async image(job: ImageJob): Promise<Drawn> {
    const { allow } = this.setup;
    const { map, style, view, format, quality, svgText, attribution } = job;
    const registry = await this.registry;
    const base = map
      ? await this.sceneOf(map)
      : style
        ? await asRequest(() => loadStyle(style, { allow, retries: 0 }))
        : new Scene([], { background: 'white' });
    const { layers, warnings } = await asRequest(() => overlayLayers(job, registry, allow));
    // With something of the request's to show, a fit is to that.
    const under: readonly Layer[] =
      layers.length > 0
        ? base.layers.map((layer) =>
            layer.options.role === 'basemap' ? layer : layer.with({ role: 'basemap' }),
          )
        : base.layers;
    const scene = new Scene([...under, ...layers], {
      ...base,
      view: layers.length > 0 ? undefined : base.view,
      warnings: [...(map ? [] : base.warnings), ...warnings],
    });
    const engine = await asRequest(() => this.engineFor(job.sizing));
    const imageFailed = (error: Error): void => {
      if (job.geojson !== undefined)
        throw Object.assign(new JobError('request', error.message), { cause: error });
      failIfUpstream(error);
    };
    const image = await renderImage(engine, scene as Scene<never>, {
      format,
      quality,
      svgText,
      attribution,
      view,
      allow,
      imageFailed,
    }).catch((error: unknown) => {
      throw error instanceof ViewError ? new JobError('request', error.message) : error;
    });
    return { images: [new Uint8Array(image.bytes)], warnings: image.warnings };
  }

  private async engineFor(sizing: SizingOptions): Promise<AnyEngine> {
    const key = JSON.stringify(sizing);
    const engine =
      this.engines.get(key) ?? new RenderEngine(new Sizing(sizing), await this.registry);
    this.engines.set(key, engine);
    engine.caches.typesetter = this.typesetter;
    engine.caches.rasterMemory = this.rasterMemory;
    return engine;
  }
}

function describe({ layers, view, warnings }: Scene): Description {
  const data = layers.filter(({ options }) => options.role !== 'basemap');
  const bounds = tightestBounds(
    (data.length > 0 ? data : layers).flatMap(({ source }) =>
      [tightestBounds(source.extents(), 'lonlat')].filter((each) => each !== undefined),
    ),
    'lonlat',
  );
  if (layers.some(({ source }) => source.space === 'plane'))
    throw new JobError('request', 'it is on a plane, and tiles are of the Earth');
  return {
    bounds,
    view,
    attribution: [...new Set(layers.flatMap(({ options }) => options.attribution ?? []))].join(
      ' | ',
    ),
    warnings: [...warnings],
  };
}

/** An image that may be there next time must not be cached as missing. */
function failIfUpstream(error: Error): void {
  if (error.cause instanceof SourceError) throw error;
}

async function asRequest<T>(work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (cause) {
    throw Object.assign(new JobError('request', (cause as Error).message), { cause });
  }
}
