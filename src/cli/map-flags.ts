import { type Command, Option } from 'commander';
import type { Bounds } from '../../features/position.js';
import { checkViewOptions, projectionNamed, type ViewOptions } from '../geometry/camera.js';
import { asUsage, color, number, numberFrom, numbers, repeated } from './arguments.js';

/** The flags that say what a map shows, whatever it is drawn on. */
export interface MapFlags {
  center?: number[];
  zoom?: number;
  bearing?: number;
  bbox?: Bounds;
  padding?: number;
  projection?: ViewOptions['projection'];
  background?: string;
  fill?: string;
  stroke?: string;
  strokeWidth?: number;
  radius?: number;
  basemap?: string;
  label?: string;
  font?: string[];
  layer?: string;
  plugin?: string;
  allow?: string[];
  strict?: boolean;
}

export function addMapFlags(command: Command): Command {
  return command
    .optionsGroup('View (default: a fit to the data):')
    .option('--center <lon,lat>', 'the middle of the map', numbers('lon', 'lat'))
    .option('--zoom <z>', 'the world is 512 px wide at 0, and doubles with each step', number)
    .option('--bearing <degrees>', 'the compass direction that is up', number)
    .addOption(new Option('--bbox <w,s,e,n>', 'a box to fit in the map').argParser(numbers('west', 'south', 'east', 'north')).conflicts(['center', 'zoom']))
    .option('--padding <px>', 'room to leave around the box or the data', numberFrom(0))
    .addOption(new Option('--projection <name>', 'plane is for floor plans and game maps').choices(['mercator', 'plane']))
    .optionsGroup("Look (a feature's own simplestyle properties come first):")
    .option('--background <colour>', 'a CSS colour, or transparent (default: white)', color)
    .option('--fill <colour>', 'of polygons and dots', color)
    .option('--stroke <colour>', 'of lines and outlines', color)
    .option('--stroke-width <px>', 'of lines and outlines', numberFrom(0))
    .option('--radius <px>', 'of dots', numberFrom(0))
    .option('--label <property>', 'write this property of each feature')
    .option('--font <file>', 'a TTF or OTF font for labels (can be repeated)', repeated)
    .option('--basemap <name>', 'what to put underneath: world, a MapLibre style, an archive or a tile URL template')
    .optionsGroup('Input:')
    .option('--layer <name>', 'read only this object of a TopoJSON file')
    .option('--plugin <file>', 'a JavaScript or TypeScript module whose default export is a renderer registry')
    .option('--allow <folder or URL>', 'let the data name images from here (can be repeated)', repeated)
    .option('--strict', 'fail if there is any warning');
}

export function viewFrom({ center, zoom, bearing, bbox, padding, projection }: MapFlags, space: string | undefined): ViewOptions {
  const view = { center, zoom, bearing, bounds: bbox, padding, projection };
  asUsage(() => checkViewOptions(view, projectionNamed(projection ?? (space === 'plane' ? 'plane' : 'mercator'))));
  return view;
}
