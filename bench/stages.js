// Where the main thread's time goes, by V8's sampling profiler.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { Session } from 'node:inspector/promises';
import { join } from 'node:path';
import { ROOT } from './paths.js';
import { printTable } from './report.js';
import { prepareBurinStreets } from './streets.js';
import { prepareBurinTiles } from './tiles.js';

const TILE_SETS = ['chicago', 'sanfrancisco', 'nepal'];
const WARM_UP_MS = 3000;
const PROFILE_MS = 3000;

/**
 * A sample goes to the first stage that claims any function on its stack. A stage claims the
 * JavaScript `functions` of these names, and all WebAssembly from these `kernelFiles`.
 */
const STAGES = [
  { name: 'Garbage collection', functions: ['(garbage collector)'] },
  { name: 'Compiling the style', functions: ['compileScene', 'assembleScene'] },
  { name: 'Filters and expressions', functions: ['filterTable', 'styleOf'] },
  {
    name: 'Reading and decoding tiles',
    functions: ['searchOrFail', 'readInTurn', 'gunzip', 'indexLayers'],
  },
  { name: 'Drawing labels', functions: ['paintLabels'] },
  {
    name: 'Shaping and placing labels',
    functions: ['placeLabelsExactly', 'gather', 'makeCell', 'prepare', 'rankCandidates'],
  },
  { name: 'Fill kernels', kernelFiles: ['fill', 'area', 'seams', 'spans', 'hairline'] },
  { name: 'Stroke kernels', kernelFiles: ['stroke', 'segment', 'mask', 'corner', 'ribbon-line'] },
  { name: 'Dispatch, renderers and paths', functions: ['paintLayer'] },
  { name: 'Reading out and encoding', functions: ['end'] },
];

/** This takes the samples that no stage claims. */
const OTHER_STAGE = 'All else';

function readBuiltCode() {
  const folder = join(ROOT, 'dist');
  const files = readdirSync(folder).filter((file) => /(?<!\.standalone)\.js$/.test(file));
  return files.map((file) => readFileSync(join(folder, file), 'utf8')).join('\n');
}

/** Warns of names in STAGES that Burin lacks, since their samples would go to the wrong stage. */
function warnOfStaleNames() {
  const builtCode = readBuiltCode();
  const isFromV8 = (name) => name.startsWith('(');
  const functionExists = (name) => isFromV8(name) || new RegExp(`\\b${name}\\(`).test(builtCode);
  const kernelExists = (name) => existsSync(join(ROOT, `src/surfaces/raster/kernels/${name}.ts`));

  for (const { name: stageName, functions = [], kernelFiles = [] } of STAGES) {
    const staleNames = [
      ...functions.filter((name) => !functionExists(name)),
      ...kernelFiles.filter((name) => !kernelExists(name)),
    ];
    for (const name of staleNames) {
      console.warn(`WARNING: "${stageName}" in bench/stages.js names ${name}, which Burin lacks`);
    }
  }
}

function claims({ functions = [], kernelFiles = [] }, functionName) {
  // A WebAssembly function's name starts with the path of its source file.
  const isKernel = kernelFiles.some((file) => functionName.includes(`kernels/${file}/`));
  return isKernel || functions.includes(functionName);
}

function findStageName(stack) {
  const stage = STAGES.find((stage) => stack.some((functionName) => claims(stage, functionName)));
  return stage?.name ?? OTHER_STAGE;
}

async function repeatFor(durationMs, work) {
  const endMs = performance.now() + durationMs;
  while (performance.now() < endMs) {
    await work();
  }
}

async function recordProfile(work) {
  const session = new Session();
  await repeatFor(WARM_UP_MS, work);

  session.connect();
  await session.post('Profiler.enable');
  await session.post('Profiler.start');
  await repeatFor(PROFILE_MS, work);
  const { profile } = await session.post('Profiler.stop');
  session.disconnect();
  return profile;
}

/** Counts a profile's samples by the name of their stage. Its nodes are a tree of calls. */
function countSamples({ nodes }) {
  const nodesById = new Map(nodes.map((node) => [node.id, node]));
  const counts = new Map();

  function visit({ callFrame, hitCount = 0, children = [] }, callers) {
    // Neither waiting nor the profiler's own work is Burin's time.
    if (callFrame.url === 'node:inspector' || callFrame.functionName === '(idle)') return;

    const stack = [...callers, callFrame.functionName];
    const stageName = findStageName(stack);
    counts.set(stageName, (counts.get(stageName) ?? 0) + hitCount);
    for (const childId of children) {
      visit(nodesById.get(childId), stack);
    }
  }

  const [root] = nodes;
  visit(root, []);
  return counts;
}

/** Profiles some work, and gives a column of the table. */
async function profileColumn(heading, work) {
  const profile = await recordProfile(work);
  const counts = countSamples(profile);
  const total = [...counts.values()].reduce((sum, count) => sum + count);
  return { heading, counts, total };
}

function formatRow(stageName, columns) {
  const row = { Stage: stageName };
  for (const { heading, counts, total } of columns) {
    const percent = (100 * (counts.get(stageName) ?? 0)) / total;
    row[heading] = `${percent.toFixed(0)}%`;
  }
  return row;
}

/** Prints a row for each stage, with a column for each kind of work. */
export async function run() {
  const columns = [];
  for (const tileSet of TILE_SETS) {
    const tilesColumn = await profileColumn(tileSet, prepareBurinTiles(tileSet, 'png'));
    columns.push(tilesColumn);
  }
  const drawStreets = await prepareBurinStreets();
  const streetsColumn = await profileColumn('labelled streets', drawStreets);
  columns.push(streetsColumn);

  const stageNames = [...STAGES.map((stage) => stage.name), OTHER_STAGE];
  printTable(stageNames.map((stageName) => formatRow(stageName, columns)));
  warnOfStaleNames();
}
