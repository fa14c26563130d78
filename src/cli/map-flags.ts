import { type Command, Option } from 'commander';
import type { Bounds } from '../../features/position.js';
import { crsNamed } from '../crs/crs.js';
import { checkViewOptions, type ViewOptions } from '../geometry/camera.js';
import { loadProjection } from '../projections/load-projection.js';
import type { QuickMapOptions } from '../quick-map/quick-map.js';
import { asUsage, breaks, color, encoding, mapScale, number, numberFrom, numbers, palette, repeated, UsageError, wholeFrom } from './arguments.js';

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
  return command
    .optionsGroup('View (default: a fit to the data):')
    .option('--center <lon,lat>', 'the middle of the map', numbers('lon', 'lat'))
    .option('--zoom <z>', 'the world is 512 px wide at 0, and doubles with each step', number)
    .addOption(new Option('--map-scale <1:n>', 'in place of the zoom: the printed scale at the middle').argParser(mapScale).conflicts('zoom'))
    .option('--bearing <degrees>', 'the compass direction that is up', number)
    .addOption(new Option('--bbox <w,s,e,n>', 'a box to fit in the map').argParser(numbers('west', 'south', 'east', 'north')).conflicts(['center', 'zoom']))
    .option('--padding <px>', 'room to leave around the box or the data', numberFrom(0))
    .option('--projection <name>', 'mercator, equal-earth, natural-earth, equirectangular, orthographic, albers-usa, polar-north, polar-south, plane, an EPSG code or a PROJ string')
    .option('--graticule [degrees]', 'draw meridians and parallels', numberFrom(0.0001, 180))
    .option('--outline', 'draw the edge of the globe')
    .optionsGroup("Look (a feature's own simplestyle properties come first):")
    .option('--background <colour>', 'a CSS colour, or transparent (default: white)', color)
    .option('--fill <colour>', 'of polygons and dots', color)
    .option('--stroke <colour>', 'of lines and outlines', color)
    .option('--stroke-width <px>', 'of lines and outlines', numberFrom(0))
    .option('--radius <px>', 'of dots; of the largest with --size-by; of the glow with --heatmap', numberFrom(0))
    .option('--label <property>', 'write this property of each feature')
    .option('--font <file>', 'a TTF or OTF font for labels (can be repeated)', repeated)
    .option('--basemap <name>', 'what to put underneath: world, a MapLibre style, an archive or a tile URL template')
    .optionsGroup('Theme:')
    .option('--color-by <property>', 'numbers in ranges, text in categories')
    .option('--palette <name or colours>', 'such as viridis, rdbu-reversed, set2 or white,navy', palette)
    .option('--breaks <way or list>', 'quantile, equal, or numbers such as 10,50,100 (default: quantile)', breaks)
    .option('--classes <n>', 'for quantile and equal breaks (default: 5)', wholeFrom(2, 20))
    .option('--size-by <property>', 'the area of dots, or the width of lines')
    .option('--heatmap', 'draw the density of points')
    .addOption(new Option('--cluster', 'merge points that crowd').conflicts('heatmap'))
    .option('--no-legend', 'leave the legend out')
    .option('--title <text>', 'written at the top')
    .option('--scale-bar', 'true at the middle of the map')
    .optionsGroup('Input:')
    .option('--layer <name>', 'read only this object of a TopoJSON file, or this file of a zip')
    .option('--source-crs <crs>', "the data's coordinate system: an EPSG code, a PROJ string or WKT")
    .option('--swap-axes', 'the data has latitude where longitude should be')
    .option('--encoding <name>', 'the code page of the text, such as windows-1251', encoding)
    .option('--lon-column <name>', "a table's column of longitudes or eastings, by name or number")
    .option('--lat-column <name>', 'its column of latitudes or northings')
    .addOption(new Option('--geometry-column <name>', 'its column of WKT, or of both coordinates').conflicts(['lonColumn', 'latColumn']))
    .option('--plugin <file>', 'a JavaScript or TypeScript module whose default export is a renderer registry')
    .option('--allow <folder or URL>', 'let the data name images from here (can be repeated)', repeated)
    .option('--strict', 'fail if there is any warning');
}

export function viewFrom({ center, zoom, mapScale: scale, bearing, bbox, padding, projection }: MapFlags, space: string | undefined): ViewOptions {
  const view = { center, zoom, scale, bearing, bounds: bbox, padding, projection };
  asUsage(() => checkViewOptions(view, projection === 'plane' || space === 'plane' ? 'plane' : 'lonlat'));
  return view;
}

/** Refuses flags that would do nothing, or that name what does not exist. */
export async function checkMapFlags({ colorBy, heatmap, palette, breaks, classes, sourceCrs, projection }: MapFlags): Promise<void> {
  if (colorBy === undefined && ((breaks ?? classes) !== undefined || (palette !== undefined && !heatmap))) throw new UsageError('--palette, --breaks and --classes need --color-by');
  const misuse = (flag: string) => (cause: Error): Promise<never> => Promise.reject(new UsageError(`${flag}: ${cause.message}`, { cause }));
  if (sourceCrs !== undefined) await crsNamed(sourceCrs).catch(misuse('--source-crs'));
  if (projection !== undefined) await loadProjection(projection, () => [0, 0]).catch(misuse('--projection'));
}
