// The flags that say what a map shows. Their groups and their order are those of --help.

import { Command, Option } from 'commander';
import type { Bounds } from '../../features/bounds.js';
import { crsNamed } from '../crs/crs.js';
import { loadProjection } from '../projections/load-projection.js';
import type { QuickMapOptions } from '../quick-map/quick-map.js';
import {
  collectRepeated,
  integerInRange,
  numberInRange,
  parseBounds,
  parseBreaks,
  parseCenter,
  parseColor,
  parseEncoding,
  parseMapScale,
  parseNumber,
  parsePalette,
} from './flag-values.js';
import { UsageError } from './usage-error.js';

const MIN_GRATICULE_DEGREES = 0.0001;

/** The flags that say which code may run, and what data and requests may read. */
export interface TrustFlags {
  plugin?: string;
  allow?: string[];
}

export interface MapFlags extends QuickMapOptions, TrustFlags {
  center?: number[];
  zoom?: number;
  mapScale?: number;
  bearing?: number;
  bbox?: Bounds;
  padding?: number;
  font?: string[];
  strict?: boolean;
}

/** Adds the flags of a command that shows one view of a map. */
export function addMapFlags(command: Command): void {
  addViewFlags(command);
  addTileMapFlags(command);
  command
    .optionsGroup('Over the map:')
    .option('--no-legend', 'leave the legend out')
    .option('--title <text>', 'written at the top')
    .option('--scale-bar', 'true at the middle of the map');
}

/** Adds the map flags that make sense for tiles, which have no view, title or legend. */
export function addTileMapFlags(command: Command): void {
  addContentFlags(command);
  addTrustFlags(command);
  command.option('--strict', 'fail if there is any warning');
}

export function addTrustFlags(command: Command): void {
  command
    .option(
      '--plugin <file>',
      'a JavaScript or TypeScript module whose default export is a renderer registry',
    )
    .option(
      '--allow <folder or URL>',
      'let data and requests name what is here (can be repeated)',
      collectRepeated,
    );
}

/** Picks out of a command's flags those that say how its data is read and styled. */
export function pickContentFlags(flags: MapFlags): QuickMapOptions {
  // The names are read off an empty command, so that there is no second list to keep in step.
  const command = new Command();
  addContentFlags(command);
  const names = command.options.map((option) => option.attributeName());

  const entries = Object.entries(flags).filter(([name]) => names.includes(name));
  return Object.fromEntries(entries);
}

/** Throws a `UsageError` for flags that would do nothing, or that name what does not exist. */
export async function checkMapFlags(flags: MapFlags): Promise<void> {
  const { colorBy, heatmap, palette, breaks, classes, sourceCrs, projection } = flags;

  const hasClassFlags = breaks !== undefined || classes !== undefined;
  const hasClassPalette = palette !== undefined && !heatmap;
  if (colorBy === undefined && (hasClassFlags || hasClassPalette)) {
    throw new UsageError('--palette, --breaks and --classes need --color-by');
  }

  if (sourceCrs !== undefined) await checkLookup('--source-crs', crsNamed(sourceCrs));
  if (projection !== undefined) {
    // Any centre will do to find out whether the projection exists.
    const loading = loadProjection(projection, () => [0, 0]);
    await checkLookup('--projection', loading);
  }
}

async function checkLookup(flag: string, lookup: Promise<unknown>): Promise<void> {
  try {
    await lookup;
  } catch (cause) {
    throw new UsageError(`${flag}: ${(cause as Error).message}`, { cause });
  }
}

function addViewFlags(command: Command): void {
  command
    .optionsGroup('View (default: a fit to the data):')
    .option('--center <lon,lat>', 'the middle of the map', parseCenter)
    .option('--zoom <z>', 'the world is 512 px wide at 0, and doubles with each step', parseNumber)
    .addOption(
      new Option('--map-scale <1:n>', 'in place of the zoom: the printed scale at the middle')
        .argParser(parseMapScale)
        .conflicts('zoom'),
    )
    .option('--bearing <degrees>', 'the compass direction that is up', parseNumber)
    .addOption(
      new Option('--bbox <w,s,e,n>', 'a box to fit in the map')
        .argParser(parseBounds)
        .conflicts(['center', 'zoom']),
    )
    .option('--padding <px>', 'room to leave around the box or the data', numberInRange(0))
    .option(
      '--projection <name>',
      'mercator, equal-earth, natural-earth, equirectangular, orthographic, albers-usa, ' +
        'polar-north, polar-south, polar-stereographic, plane, an EPSG code or a PROJ string',
    )
    .option(
      '--graticule [degrees]',
      'draw meridians and parallels',
      numberInRange(MIN_GRATICULE_DEGREES, 180),
    )
    .option('--outline', 'draw the edge of the globe');
}

function addContentFlags(command: Command): void {
  addLookFlags(command);
  addThemeFlags(command);
  addInputFlags(command);
}

function addLookFlags(command: Command): void {
  command
    .optionsGroup("Look (a feature's own simplestyle properties come first):")
    .option('--background <colour>', 'a CSS colour, or transparent (default: white)', parseColor)
    .option('--fill <colour>', 'of polygons and dots', parseColor)
    .option('--stroke <colour>', 'of lines and outlines', parseColor)
    .option('--stroke-width <px>', 'of lines and outlines', numberInRange(0))
    .option(
      '--radius <px>',
      'of dots; of the largest with --size-by; of the glow with --heatmap',
      numberInRange(0),
    )
    .option('--label <property>', 'write this property of each feature')
    .option(
      '--font <file>',
      'a TTF, OTF, WOFF or WOFF2 font for labels (can be repeated)',
      collectRepeated,
    )
    .option(
      '--basemap <name>',
      'what to put underneath: world, a MapLibre style, an archive or a tile URL template',
    );
}

function addThemeFlags(command: Command): void {
  command
    .optionsGroup('Theme:')
    .option('--color-by <property>', 'numbers in ranges, text in categories')
    .option(
      '--palette <name or colours>',
      'such as viridis, rdbu-reversed, set2 or white,navy',
      parsePalette,
    )
    .option(
      '--breaks <way or list>',
      'quantile, equal, or numbers such as 10,50,100 (default: quantile)',
      parseBreaks,
    )
    .option('--classes <n>', 'for quantile and equal breaks (default: 5)', integerInRange(2, 20))
    .option('--size-by <property>', 'the area of dots, or the width of lines')
    .option('--heatmap', 'draw the density of points')
    .addOption(new Option('--cluster', 'merge points that crowd').conflicts('heatmap'));
}

function addInputFlags(command: Command): void {
  command
    .optionsGroup('Input:')
    .option('--layer <name>', 'read only this object of a TopoJSON file, or this file of a zip')
    .option(
      '--source-crs <crs>',
      "the data's coordinate system: an EPSG code, a PROJ string or WKT",
    )
    .option('--swap-axes', 'the data has latitude where longitude should be')
    .option('--encoding <name>', 'the code page of the text, such as windows-1251', parseEncoding)
    .option('--lon-column <name>', "a table's column of longitudes or eastings, by name or number")
    .option('--lat-column <name>', 'its column of latitudes or northings')
    .addOption(
      new Option('--geometry-column <name>', 'its column of WKT, or of both coordinates').conflicts(
        ['lonColumn', 'latColumn'],
      ),
    );
}
