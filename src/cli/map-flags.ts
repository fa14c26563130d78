import { Command, Option } from 'commander';
import type { Bounds } from '../../features/position.js';
import { crsNamed } from '../crs/crs.js';
import type { RendererRegistry } from '../engine/renderer-registry.js';
import { checkViewOptions, type ViewOptions } from '../geometry/camera.js';
import { openMap } from '../node/open-map.js';
import { loadPlugin } from '../node/plugins/plugin.js';
import { loadProjection } from '../projections/load-projection.js';
import type { QuickMapOptions } from '../quick-map/quick-map.js';
import {
  asUsage,
  breaks,
  color,
  encoding,
  mapScale,
  number,
  numberFrom,
  numbers,
  palette,
  repeated,
  UsageError,
  wholeFrom,
} from './arguments.js';
import { Progress } from './progress.js';

/** The flags that say what a map shows, whatever it is drawn on. */
export interface MapFlags extends QuickMapOptions {
  center?: number[];
  zoom?: number;
  mapScale?: number;
  bearing?: number;
  bbox?: Bounds;
  padding?: number;
  font?: string[];
  plugin?: string;
  allow?: string[];
  strict?: boolean;
}

export function addMapFlags(command: Command): Command {
  command
    .optionsGroup('View (default: a fit to the data):')
    .option('--center <lon,lat>', 'the middle of the map', numbers('lon', 'lat'))
    .option('--zoom <z>', 'the world is 512 px wide at 0, and doubles with each step', number)
    .addOption(
      new Option('--map-scale <1:n>', 'in place of the zoom: the printed scale at the middle')
        .argParser(mapScale)
        .conflicts('zoom'),
    )
    .option('--bearing <degrees>', 'the compass direction that is up', number)
    .addOption(
      new Option('--bbox <w,s,e,n>', 'a box to fit in the map')
        .argParser(numbers('west', 'south', 'east', 'north'))
        .conflicts(['center', 'zoom']),
    )
    .option('--padding <px>', 'room to leave around the box or the data', numberFrom(0))
    .option(
      '--projection <name>',
      'mercator, equal-earth, natural-earth, equirectangular, orthographic, albers-usa, polar-north, polar-south, polar-stereographic, plane, an EPSG code or a PROJ string',
    )
    .option('--graticule [degrees]', 'draw meridians and parallels', numberFrom(0.0001, 180))
    .option('--outline', 'draw the edge of the globe');
  return addLookFlags(command)
    .optionsGroup('Over the map:')
    .option('--no-legend', 'leave the legend out')
    .option('--title <text>', 'written at the top')
    .option('--scale-bar', 'true at the middle of the map');
}

/** The flags that hold for tiles too. */
export function addLookFlags(command: Command): Command {
  command
    .optionsGroup("Look (a feature's own simplestyle properties come first):")
    .option('--background <colour>', 'a CSS colour, or transparent (default: white)', color)
    .option('--fill <colour>', 'of polygons and dots', color)
    .option('--stroke <colour>', 'of lines and outlines', color)
    .option('--stroke-width <px>', 'of lines and outlines', numberFrom(0))
    .option(
      '--radius <px>',
      'of dots; of the largest with --size-by; of the glow with --heatmap',
      numberFrom(0),
    )
    .option('--label <property>', 'write this property of each feature')
    .option('--font <file>', 'a TTF or OTF font for labels (can be repeated)', repeated)
    .option(
      '--basemap <name>',
      'what to put underneath: world, a MapLibre style, an archive or a tile URL template',
    )
    .optionsGroup('Theme:')
    .option('--color-by <property>', 'numbers in ranges, text in categories')
    .option(
      '--palette <name or colours>',
      'such as viridis, rdbu-reversed, set2 or white,navy',
      palette,
    )
    .option(
      '--breaks <way or list>',
      'quantile, equal, or numbers such as 10,50,100 (default: quantile)',
      breaks,
    )
    .option('--classes <n>', 'for quantile and equal breaks (default: 5)', wholeFrom(2, 20))
    .option('--size-by <property>', 'the area of dots, or the width of lines')
    .option('--heatmap', 'draw the density of points')
    .addOption(new Option('--cluster', 'merge points that crowd').conflicts('heatmap'))
    .optionsGroup('Input:')
    .option('--layer <name>', 'read only this object of a TopoJSON file, or this file of a zip')
    .option(
      '--source-crs <crs>',
      "the data's coordinate system: an EPSG code, a PROJ string or WKT",
    )
    .option('--swap-axes', 'the data has latitude where longitude should be')
    .option('--encoding <name>', 'the code page of the text, such as windows-1251', encoding)
    .option('--lon-column <name>', "a table's column of longitudes or eastings, by name or number")
    .option('--lat-column <name>', 'its column of latitudes or northings')
    .addOption(
      new Option('--geometry-column <name>', 'its column of WKT, or of both coordinates').conflicts(
        ['lonColumn', 'latColumn'],
      ),
    );
  return addTrustFlags(command).option('--strict', 'fail if there is any warning');
}

export function addTrustFlags(command: Command): Command {
  return command
    .option(
      '--plugin <file>',
      'a JavaScript or TypeScript module whose default export is a renderer registry',
    )
    .option(
      '--allow <folder or URL>',
      'let data and requests name what is here (can be repeated)',
      repeated,
    );
}

/** Those of a command's flags that say how its map looks, which are all that `addLookFlags` adds to the ones of trust. */
export function lookIn(flags: MapFlags): QuickMapOptions {
  const names = addLookFlags(new Command())
    .options.map((option) => option.attributeName())
    .filter((name) => !['plugin', 'allow', 'strict'].includes(name));
  return Object.fromEntries(Object.entries(flags).filter(([name]) => names.includes(name)));
}

/** Reads the inputs, with a progress bar on a terminal. */
export async function mapFrom(
  paths: readonly string[],
  flags: MapFlags,
): Promise<
  Awaited<ReturnType<typeof openMap>> & { registry: RendererRegistry; view: ViewOptions }
> {
  if (paths.filter((path) => path === '-').length > 1)
    throw new UsageError('standard input can be read only once');
  await checkMapFlags(flags);
  const [registry, { show }] = [await loadPlugin(flags.plugin), new Progress()];
  const map = await openMap(paths, flags, registry, (name, fraction) =>
    show(`Reading ${name}`, fraction),
  );
  return { ...map, registry, view: viewFrom(flags, map.scene.layers.at(-1)?.source.space) };
}

function viewFrom(
  { center, zoom, mapScale, bearing, bbox, padding, projection }: MapFlags,
  space: string | undefined,
): ViewOptions {
  const view = { center, zoom, mapScale, bearing, bounds: bbox, padding, projection };
  asUsage(() =>
    checkViewOptions(view, projection === 'plane' || space === 'plane' ? 'plane' : 'lonlat'),
  );
  return view;
}

/** Refuses flags that would do nothing, or that name what does not exist. */
export async function checkMapFlags({
  colorBy,
  heatmap,
  palette,
  breaks,
  classes,
  sourceCrs,
  projection,
}: MapFlags): Promise<void> {
  if (
    colorBy === undefined &&
    ((breaks ?? classes) !== undefined || (palette !== undefined && !heatmap))
  )
    throw new UsageError('--palette, --breaks and --classes need --color-by');
  const misuse =
    (flag: string) =>
    (cause: Error): Promise<never> =>
      Promise.reject(new UsageError(`${flag}: ${cause.message}`, { cause }));
  if (sourceCrs !== undefined) await crsNamed(sourceCrs).catch(misuse('--source-crs'));
  if (projection !== undefined)
    await loadProjection(projection, () => [0, 0]).catch(misuse('--projection'));
}
