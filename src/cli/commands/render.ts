import { extname, resolve } from 'node:path';
import { type Command, Option } from 'commander';
import { type AnyEngine, RenderEngine } from '../../engine/render-engine.js';
import type { Scene } from '../../engine/scene.js';
import { MM_PER_PX } from '../../geometry/units.js';
import type { AnimationOptions } from '../../node/animation/render-animation.js';
import { writeWhole } from '../../node/files.js';
import {
  checkImageSize,
  formatNamed,
  FORMAT_NAMES,
  type ImageFormat,
  isVector,
} from '../../node/image-formats.js';
import { renderImage } from '../../node/render-image.js';
import type { RenderedImage, RenderOptions } from '../../node/render-options.js';
import { numberInRange } from '../flag-values.js';
import { loadMap } from '../load-map.js';
import { addMapFlags, type MapFlags } from '../map-flags.js';
import { checkOutputIsNotInput } from '../output-path.js';
import { ProgressBar } from '../progress-bar.js';
import { formatCount, reportMapWarnings } from '../report.js';
import { writeSidecarFiles } from '../sidecar-files.js';
import { addSizeFlags, type SizeFlags, sizingFromFlags } from '../size-flags.js';
import { addTimeFlags, animationFromFlags, type TimeFlags } from '../time-flags.js';
import { rethrowAsUsageError, UsageError } from '../usage-error.js';

interface RenderFlags
  extends
    MapFlags,
    SizeFlags,
    TimeFlags,
    Pick<RenderOptions, 'quality' | 'attribution' | 'svgText'> {
  output: string;
  format?: string;
  worldFile?: boolean;
}

/** The output that stands for standard output. */
const STDOUT = '-';

// A backslash joins a line to the next.
const EXAMPLES = `
Examples:
  burin render counties.geojson -o map.png
  burin render towns.csv --color-by region --size-by population --title Towns -o towns.png
  burin render stops.geojson --basemap world --fill crimson --radius 3 -o stops.webp
  burin render parks.geojson --bbox -87.9,41.6,-87.5,42.1 --size 800x1000 --pixel-ratio 2 \
-o parks.png
  burin render style.json --center -87.69,41.87 --zoom 13 --attribution -o streets.png
  burin render --basemap world --projection equal-earth --graticule --outline --paper A3 \
--landscape -o world.pdf
  burin render wind.geojson --plugin wind.ts -o wind.png
  burin render pulse.geojson --plugin pulse.ts --duration 2 --fps 25 -o pulse.webp
  cat floor.geojson | burin render - --projection plane -o - > floor.png

Exit status: 0 drawn, 1 failed, 2 wrong usage. Warnings go to stderr.`;

export function addRenderCommand(program: Command): void {
  const command = program
    .command('render')
    .description('draw data files and MapLibre styles as an image')
    .argument('[input...]', 'data files or styles, from the bottom layer up; - is standard input');
  addImageFlags(command);
  addTimeFlags(command);
  addMapFlags(command);
  command.addHelpText('after', EXAMPLES).action(runRender);
}

function addImageFlags(command: Command): void {
  const format = new Option('--format <name>', 'in place of the extension; png8 has a palette');
  const svgText = new Option('--svg-text <way>', 'how an SVG holds text (default: outlines)');

  command
    .optionsGroup('Image:')
    .requiredOption('-o, --output <file>', 'the extension picks the format; - is standard output')
    .addOption(format.choices(FORMAT_NAMES));
  addSizeFlags(command);
  command
    .addOption(svgText.choices(['outlines', 'editable']))
    .option('--world-file', 'write the files that georeference the image beside it')
    .option('--quality <1-100>', 'of JPEG and WebP (default: 90)', numberInRange(1, 100))
    .option('--attribution', "write the sources' credits in the corner");
}

async function runRender(paths: string[], flags: RenderFlags): Promise<void> {
  const { output, quality, allow, attribution, svgText, worldFile, time = 0 } = flags;

  // These checks come first, since reading the inputs may take a long time.
  if (paths.length === 0 && !flags.basemap) {
    throw new UsageError('there is nothing to draw: name a data file, or use --basemap world');
  }
  if (output !== STDOUT) checkOutputIsNotInput(output, paths);
  const format = chooseFormat(flags);
  const animation = animationFromFlags(flags, format);
  const sizing = sizingFromFlags(flags);
  rethrowAsUsageError(() => checkImageSize(format, sizing));
  if (worldFile) checkWorldFileOutput(output, format, paths);

  const { scene, registry, view, styleWarnings } = await loadMap(paths, flags);
  const engine = new RenderEngine(sizing, registry);
  const options = { format, view, quality, allow, attribution, svgText, timeMs: 1000 * time };
  const image = animation
    ? await renderWithProgress(engine, scene, { ...options, ...animation })
    : await renderImage(engine, scene, options);
  if (worldFile && !image.georeference) {
    throw new UsageError(
      '--world-file needs a projection that a GIS knows, which plane and albers-usa are not',
    );
  }
  reportMapWarnings([...image.warnings, ...styleWarnings.list()], flags);

  if (output === STDOUT) {
    await writeToStdout(image.bytes);
    return;
  }
  await writeWhole(output, image.bytes);
  if (worldFile) await writeSidecarFiles(output, image.georeference!);

  const size = isVector(format) && sizing.isPaper ? formatSizeMm(image) : formatSizePx(image);
  const frames = animation ? `, ${formatCount(animation.frameCount, 'frame')}` : '';
  process.stdout.write(`Wrote ${resolve(output)} (${size}${frames})\n`);
}

async function renderWithProgress(
  engine: AnyEngine,
  scene: Scene,
  options: AnimationOptions,
): Promise<RenderedImage> {
  const { renderAnimation } = await import('../../node/animation/render-animation.js');
  const progressBar = new ProgressBar();
  const onProgress = (fraction: number): void => progressBar.update('Drawing frames', fraction);
  return renderAnimation(engine, scene, { ...options, onProgress });
}

function chooseFormat({ format, output }: RenderFlags): ImageFormat {
  if (format) return formatNamed(format)!;
  if (output === STDOUT) return 'png';

  const formatOfExtension = formatNamed(extname(output).slice(1));
  if (!formatOfExtension) {
    throw new UsageError(
      `cannot tell the format of ${output}: ` +
        'end it in .png, .jpg, .webp, .svg, .pdf or .rgba, or use --format',
    );
  }
  return formatOfExtension;
}

function checkWorldFileOutput(output: string, format: ImageFormat, paths: string[]): void {
  if (output === STDOUT || isVector(format)) {
    throw new UsageError('--world-file needs a PNG, JPEG or WebP file to go beside');
  }

  // Case is ignored, as it is by some file systems.
  const outputPath = resolve(output).toLowerCase();
  const shapefilePath = outputPath.replace(/\.\w+$/, '.shp');
  if (paths.some((path) => resolve(path).toLowerCase() === shapefilePath)) {
    throw new UsageError(
      "--world-file would replace the Shapefile's own .prj; give the image another name",
    );
  }
}

function formatSizePx({ width, height }: RenderedImage): string {
  return `${Math.round(width)}×${Math.round(height)}`;
}

function formatSizeMm({ width, height }: RenderedImage): string {
  return `${Math.round(width * MM_PER_PX)}×${Math.round(height * MM_PER_PX)} mm`;
}

function writeToStdout(bytes: Uint8Array): Promise<void> {
  return new Promise((succeed, fail) => {
    process.stdout.on('error', (cause: Error) => {
      fail(new Error(`cannot write to standard output: ${cause.message}`, { cause }));
    });
    // A write that fails also emits the event above.
    process.stdout.write(bytes, (error) => {
      if (!error) succeed();
    });
  });
}
