import { extname, resolve } from 'node:path';
import { type Command, Option } from 'commander';
import { RenderEngine } from '../engine/render-engine.js';
import { Sizing } from '../engine/sizing.js';
import { Warnings } from '../engine/warnings.js';
import { IMAGE_FORMATS, type ImageFormat } from '../node/encode.js';
import { writeWhole } from '../node/files.js';
import { renderImage } from '../node/render-image.js';
import { quickMap } from '../quick-map/quick-map.js';
import { checkPictureSize } from '../surfaces/raster/canvas.js';
import { asUsage, numberFrom, size, UsageError } from './arguments.js';
import { meansFor, readInputs } from './inputs.js';
import { addMapFlags, checkMapFlags, type MapFlags, viewFrom } from './map-flags.js';
import { reportAll } from './report.js';

interface RenderFlags extends MapFlags {
  output: string;
  format?: ImageFormat;
  size: { width: number; height: number };
  pixelRatio: number;
  quality?: number;
  attribution?: boolean;
}

const EXAMPLES = `
Examples:
  burin render counties.geojson -o map.png
  burin render towns.csv --color-by region --size-by population --title Towns -o towns.png
  burin render stops.geojson --basemap world --fill crimson --radius 3 -o stops.webp
  burin render parks.geojson --bbox -87.9,41.6,-87.5,42.1 --size 800x1000 --pixel-ratio 2 -o parks.png
  burin render style.json --center -87.69,41.87 --zoom 13 --attribution -o streets.png
  burin render wind.geojson --plugin wind.ts -o wind.png
  cat floor.geojson | burin render - --projection plane -o - > floor.png

Exit status: 0 drawn, 1 failed, 2 wrong usage. Warnings go to stderr.`;

export function addRenderCommand(program: Command): void {
  const command = program
    .command('render')
    .description('draw data files and MapLibre styles as an image')
    .argument('[input...]', 'data files or styles, from the bottom layer up; - is standard input')
    .optionsGroup('Image:')
    .requiredOption('-o, --output <file>', 'the extension picks the format; - is standard output')
    .addOption(new Option('--format <name>', 'in place of the extension; png8 has a palette').choices(IMAGE_FORMATS))
    .addOption(new Option('--size <width>x<height>', 'in CSS pixels').argParser(size).default({ width: 1200, height: 800 }, '1200x800'))
    .option('--pixel-ratio <n>', 'device pixels to a CSS pixel', numberFrom(0.01), 1)
    .option('--quality <1-100>', 'of JPEG and WebP (default: 90)', numberFrom(1, 100))
    .option('--attribution', "write the sources' credits in the corner");
  addMapFlags(command).addHelpText('after', EXAMPLES).action(render);
}

async function render(paths: string[], flags: RenderFlags): Promise<void> {
  const { output, quality, allow, attribution } = flags;
  if (paths.length === 0 && !flags.basemap) throw new UsageError('there is nothing to draw: name a data file, or use --basemap world');
  if (output !== '-' && paths.some((path) => resolve(path) === resolve(output))) throw new UsageError(`${output} is both an input and the output`);
  const format = flags.format ?? formatOf(output);
  const sizing = new Sizing({ ...flags.size, pixelRatio: flags.pixelRatio });
  asUsage(() => checkPictureSize(sizing.deviceWidth, sizing.deviceHeight));

  await checkMapFlags(flags);
  const warnings = new Warnings();
  const means = await meansFor(flags, warnings.add);
  const scene = await quickMap(await readInputs(paths), flags, means);
  const view = viewFrom(flags, scene.layers.at(-1)?.source.space);
  const image = await renderImage(new RenderEngine(sizing, means.registry), scene, { format, view, quality, allow, attribution });
  reportAll([...warnings.list(), ...image.warnings], flags);

  if (output === '-') return writeToStdout(image.bytes);
  await writeWhole(output, image.bytes);
  process.stdout.write(`Wrote ${resolve(output)} (${image.width}×${image.height})\n`);
}

function formatOf(output: string): ImageFormat {
  const extension = output === '-' ? 'png' : extname(output).slice(1).toLowerCase().replace(/^jpg$/, 'jpeg');
  const format = IMAGE_FORMATS.find((name) => name === extension);
  if (!format) throw new UsageError(`cannot tell the format of ${output}: end it in .png, .jpg, .webp or .rgba, or use --format`);
  return format;
}

function writeToStdout(bytes: Uint8Array): Promise<void> {
  return new Promise((done, fail) => {
    process.stdout.on('error', (cause: Error) => fail(new Error(`cannot write to standard output: ${cause.message}`, { cause })));
    process.stdout.write(bytes, (error) => error || done());
  });
}
