import { extname, resolve } from 'node:path';
import { type Command, Option } from 'commander';
import { RenderEngine } from '../engine/render-engine.js';
import { MM_PER_PX } from '../geometry/pixel.js';
import { writeWhole } from '../node/files.js';
import {
  checkImageSize,
  formatNamed,
  FORMAT_NAMES,
  type ImageFormat,
  isVector,
} from '../node/image-formats.js';
import { renderImage } from '../node/render-image.js';
import type { RenderOptions } from '../node/render-options.js';
import { asUsage, numberFrom, UsageError } from './arguments.js';
import { addMapFlags, type MapFlags, mapFrom } from './map-flags.js';
import { reportAll } from './report.js';
import { addSheetFlags, type SheetFlags, sizingFrom } from './sheet-flags.js';
import { sidecarsOf } from './sidecar-files.js';

interface RenderFlags
  extends MapFlags, SheetFlags, Pick<RenderOptions, 'quality' | 'attribution' | 'svgText'> {
  output: string;
  format?: string;
  worldFile?: boolean;
}

const EXAMPLES = `
Examples:
  burin render counties.geojson -o map.png
  burin render towns.csv --color-by region --size-by population --title Towns -o towns.png
  burin render stops.geojson --basemap world --fill crimson --radius 3 -o stops.webp
  burin render parks.geojson --bbox -87.9,41.6,-87.5,42.1 --size 800x1000 --pixel-ratio 2 -o parks.png
  burin render style.json --center -87.69,41.87 --zoom 13 --attribution -o streets.png
  burin render --basemap world --projection equal-earth --graticule --outline --paper A3 --landscape -o world.pdf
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
    .addOption(
      new Option('--format <name>', 'in place of the extension; png8 has a palette').choices(
        FORMAT_NAMES,
      ),
    );
  addSheetFlags(command)
    .addOption(
      new Option('--svg-text <way>', 'how an SVG holds text (default: outlines)').choices([
        'outlines',
        'editable',
      ]),
    )
    .option('--world-file', 'write the files that georeference the image beside it')
    .option('--quality <1-100>', 'of JPEG and WebP (default: 90)', numberFrom(1, 100))
    .option('--attribution', "write the sources' credits in the corner");
  addMapFlags(command).addHelpText('after', EXAMPLES).action(render);
}

async function render(paths: string[], flags: RenderFlags): Promise<void> {
  const { output, quality, allow, attribution, svgText, worldFile } = flags;
  if (paths.length === 0 && !flags.basemap)
    throw new UsageError('there is nothing to draw: name a data file, or use --basemap world');
  if (output !== '-' && paths.some((path) => resolve(path) === resolve(output)))
    throw new UsageError(`${output} is both an input and the output`);
  const format = flags.format ? formatNamed(flags.format)! : formatOf(output);
  const sizing = sizingFrom(flags);
  asUsage(() => checkImageSize(format, sizing));
  if (worldFile && (output === '-' || isVector(format)))
    throw new UsageError('--world-file needs a PNG, JPEG or WebP file to go beside');
  if (
    worldFile &&
    paths.some(
      (path) =>
        resolve(path).toLowerCase() ===
        resolve(output)
          .toLowerCase()
          .replace(/\.\w+$/, '.shp'),
    )
  )
    throw new UsageError(
      "--world-file would replace the Shapefile's own .prj; give the image another name",
    );

  const { scene, registry, view, later } = await mapFrom(paths, flags);
  const image = await renderImage(new RenderEngine(sizing, registry), scene, {
    format,
    view,
    quality,
    allow,
    attribution,
    svgText,
  });
  if (worldFile && !image.georeference)
    throw new UsageError(
      '--world-file needs a projection that a GIS knows, which plane and albers-usa are not',
    );
  reportAll([...image.warnings, ...later.list()], flags);

  if (output === '-') return writeToStdout(image.bytes);
  await writeWhole(output, image.bytes);
  for (const [path, text] of worldFile ? sidecarsOf(output, image.georeference!) : [])
    await writeWhole(path, Buffer.from(text));
  process.stdout.write(
    `Wrote ${resolve(output)} (${isVector(format) && sizing.isPaper ? `${[image.width, image.height].map((px) => Math.round(px * MM_PER_PX)).join('×')} mm` : `${Math.round(image.width)}×${Math.round(image.height)}`})\n`,
  );
}

function formatOf(output: string): ImageFormat {
  const format = output === '-' ? 'png' : formatNamed(extname(output).slice(1));
  if (!format)
    throw new UsageError(
      `cannot tell the format of ${output}: end it in .png, .jpg, .webp, .svg, .pdf or .rgba, or use --format`,
    );
  return format;
}

function writeToStdout(bytes: Uint8Array): Promise<void> {
  return new Promise((done, fail) => {
    process.stdout.on('error', (cause: Error) =>
      fail(new Error(`cannot write to standard output: ${cause.message}`, { cause })),
    );
    process.stdout.write(bytes, (error) => error || done());
  });
}
