// burin serve under load, and the rate of burin seed.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, statSync } from 'node:fs';
import { Agent, request } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { CLI, usageOf } from './command.js';
import { check, median, printTable } from './measure.js';

const STYLE = fileURLToPath(new URL('../demo/streets.json', import.meta.url));
const BOX = [-87.79, 41.79, -87.59, 41.96];
const [REQUESTS, WARM_UP, CLIENTS] = [20_000, 4000, 8];

/** A seeded stream of requests within the style's data: mostly tiles, some static maps with overlays, some posts, and some that are wrong. */
function* mix(count) {
  let seed = 1;
  const random = () => (seed = (seed * 48_271) % 2_147_483_647) / 2_147_483_647;
  for (let i = 0; i < count; i++) {
    const [lon, lat, z, kind] = [
      BOX[0] + random() * (BOX[2] - BOX[0]),
      BOX[1] + random() * (BOX[3] - BOX[1]),
      14 + Math.floor(4 * random()),
      random(),
    ];
    const tile = `${z}/${Math.floor((lon / 360 + 0.5) * 2 ** z)}/${Math.floor((0.5 - Math.asinh(Math.tan((lat * Math.PI) / 180)) / (2 * Math.PI)) * 2 ** z)}`;
    const [width, height] = [200, 150].map((least) => least + Math.floor(200 * random()));
    if (kind < 0.8)
      yield {
        path: `/styles/streets/${tile}${kind < 0.65 ? '.png' : kind < 0.72 ? '@2x.png' : '.jpg'}`,
        status: 200,
      };
    else if (kind < 0.92)
      yield {
        path: `/styles/streets/static/${lon},${lat},${z}/${width}x${height}.${kind < 0.9 ? 'png' : 'svg'}?marker=${lon},${lat}&path=${lon},${lat}|${BOX[0]},${BOX[1]}`,
        status: 200,
      };
    else if (kind < 0.97)
      yield {
        path: '/render',
        body: JSON.stringify({
          style: 'streets',
          geojson: { type: 'Point', coordinates: [lon, lat] },
          sizing: { width, height },
        }),
        status: 200,
      };
    else yield { path: `/styles/streets/${tile}.bmp`, status: 400 };
  }
}

/** With `cores`, the service may use only so many, which needs Linux. */
async function withService(words, use, cores) {
  const [program, ...rest] = [
    ...(cores ? ['taskset', '-c', `0-${cores - 1}`] : []),
    process.execPath,
    CLI,
    'serve',
    STYLE,
    '--port',
    '0',
    ...words,
  ];
  const child = spawn(program, rest, { stdio: ['ignore', 'pipe', 'inherit'] });
  const [url] = /http:\S+(?=\/)/.exec(await once(child.stdout, 'data'));
  const agent = new Agent({ keepAlive: true });
  const ask = ({ path, body }) =>
    new Promise((answered) => {
      request(
        url + path,
        {
          agent,
          method: body ? 'POST' : 'GET',
          headers: body && { 'content-type': 'application/json' },
        },
        (response) => response.resume().on('end', () => answered(response.statusCode)),
      )
        .on('error', answered)
        .end(body);
    });
  /** Gives how many were not answered as they should be. */
  const load = async (requests, each = () => {}) => {
    let dropped = 0;
    await Promise.all(
      Array.from({ length: CLIENTS }, async () => {
        for (let next; !(next = requests.next()).done; each())
          if ((await ask(next.value)) !== next.value.status) dropped++;
      }),
    );
    return dropped;
  };
  try {
    return await use(
      load,
      async () =>
        Number(
          /^process_resident_memory_bytes (\d+)/m.exec(
            await (await fetch(`${url}/metrics`)).text(),
          )[1],
        ) /
        2 ** 20,
    );
  } finally {
    agent.destroy();
    child.kill();
    await once(child, 'exit');
  }
}

function soak() {
  return withService(['--workers', '2'], async (load, memory) => {
    const samples = [];
    let count = 0;
    const dropped = await load(
      mix(REQUESTS),
      () => ++count > WARM_UP && count % 100 === 0 && samples.push(memory()),
    );
    const all = await Promise.all(samples);
    const quarters = [0, 1, 2, 3].map((i) =>
      median(all.slice((i * all.length) / 4, ((i + 1) * all.length) / 4)),
    );
    const growth = Math.max(...quarters) / quarters[0] - 1;
    check(
      dropped === 0 && growth <= 0.1,
      `${dropped} requests were dropped, and memory grew by ${(100 * growth).toFixed(0)}%`,
    );
    printTable([
      {
        Requests: REQUESTS,
        Dropped: dropped,
        'MB in each quarter after warm-up': quarters.map((each) => each.toFixed(0)).join(', '),
        Growth: `${(100 * growth).toFixed(0)}%`,
      },
    ]);
  });
}

async function scaling(isPinned) {
  const rates = { 1: [], 2: [] };
  for (const workers of [1, 2, 1, 2, 1, 2]) {
    await withService(
      ['--workers', String(workers), '--cache', '0'],
      async (load) => {
        await load(mix(1500 * workers));
        const began = performance.now();
        await load(mix(1000));
        rates[workers].push(1e6 / (performance.now() - began));
      },
      isPinned && workers,
    );
  }
  const [one, two] = [median(rates[1]), median(rates[2])];
  check(isPinned || two >= 1.7 * one, 'two workers give less than 1.7 times one');
  return {
    'Requests a second, on': isPinned ? 'a core for each worker' : 'all cores',
    'One worker': one.toFixed(0),
    'Two workers': two.toFixed(0),
    Ratio: `${(two / one).toFixed(2)}×`,
  };
}

function seeding() {
  const folder = mkdtempSync(join(tmpdir(), 'burin-bench-'));
  const words = [
    'seed',
    STYLE,
    '--zooms',
    '14-17',
    '--bbox',
    BOX.join(),
    '-o',
    join(folder, 'tiles.mbtiles'),
  ];
  const { seconds } = usageOf(...words);
  const count = Number(/(\d+) tiles/.exec(execFileSync(process.execPath, [CLI, ...words]))[1]);
  printTable([
    {
      'Tiles seeded': count,
      'Tiles a CPU second': (count / seconds).toFixed(0),
      'kB a tile': (statSync(words.at(-1)).size / 1000 / count).toFixed(1),
    },
  ]);
  rmSync(folder, { recursive: true });
}

export async function run() {
  seeding();
  printTable([await scaling(false), await scaling(true)]);
  await soak();
}
