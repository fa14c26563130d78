// Where the main thread's time goes, by V8's sampling profiler.
import { Session } from 'node:inspector/promises';
import { printTable } from './measure.js';
import { burinStreets } from './streets.js';
import { burinTiles } from './tiles.js';

const [WARM_UP_MS, PROFILE_MS] = [3000, 3000];

/** A sample goes to the first stage that names any function on its stack. */
const STAGES = {
  'Garbage collection': /^\(garbage collector\)$/,
  'Compiling the style': /^(compile|compileStyle)$/,
  'Reading and decoding tiles': /^(featuresOf|vectorTile|readFile|VectorTile)$/,
  'Filters and expressions': /^styleOf$/,
  'Drawing labels': /^text$/,
  'Shaping and placing labels':
    /^(exactlyIn|candidatesIn|within|propose|near|prepare|placeLabels|Candidates)$/,
  'Fill kernels': /kernels\/(fill|area|seams)\//,
  'Stroke kernels': /kernels\/(stroke|segment|mask|corner)\//,
  'Dispatch, renderers and paths': /^paintLayer$/,
  'Reading out and encoding': /^end$/,
  'All else': /^/,
};

async function sharesOf(work) {
  const repeat = async (ms) => {
    for (const end = performance.now() + ms; performance.now() < end;) await work();
  };
  const session = new Session();
  await repeat(WARM_UP_MS);
  session.connect();
  await session.post('Profiler.enable');
  await session.post('Profiler.start');
  await repeat(PROFILE_MS);
  const {
    profile: { nodes },
  } = await session.post('Profiler.stop');
  session.disconnect();

  const byId = new Map(nodes.map((node) => [node.id, node]));
  const counts = {};
  const visit = ({ callFrame: { functionName, url }, hitCount = 0, children = [] }, above) => {
    if (url === 'node:inspector' || functionName === '(idle)') return;
    const stack = [...above, functionName];
    const stage = Object.keys(STAGES).find((name) => stack.some((each) => STAGES[name].test(each)));
    counts[stage] = (counts[stage] ?? 0) + hitCount;
    for (const id of children) visit(byId.get(id), stack);
  };
  visit(nodes[0], []);
  const total = Object.values(counts).reduce((sum, count) => sum + count);
  return (stage) => `${((100 * (counts[stage] ?? 0)) / total).toFixed(0)}%`;
}

export async function run() {
  const columns = [];
  for (const set of ['chicago', 'sanfrancisco', 'nepal'])
    columns.push([set, await sharesOf(burinTiles(set, 'png'))]);
  columns.push(['labelled streets', await sharesOf(await burinStreets())]);
  printTable(
    Object.keys(STAGES).map((stage) => ({
      Stage: stage,
      ...Object.fromEntries(columns.map(([name, shareOf]) => [name, shareOf(stage)])),
    })),
  );
}
