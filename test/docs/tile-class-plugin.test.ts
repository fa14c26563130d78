// A plugin that takes features from MLT tiles works in every command.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { PNG } from 'pngjs';
import { expect, onTestFinished, test } from 'vitest';
import { harbourFiles } from '../sources/harbour.js';
import { measurable } from '../support/draw.js';
import { folderWith } from '../support/folder.js';
import { startBurin, startService } from '../support/processes.js';
import { useSite } from '../support/site.js';

const PLUGIN = `
import { PointFeature, Renderer, standardRenderers } from 'burin';

class Lighthouse extends PointFeature {}

class LighthouseRenderer extends Renderer {
  render({ position }, style, { surface, view }) {
    surface.dot(view.project(position), { color: 'magenta', radius: 12 });
  }
}

export default standardRenderers
  .with(Lighthouse, LighthouseRenderer)
  .withTileClass(Lighthouse, { sourceLayer: 'poi', where: { kind: 'lighthouse' } });
`;

const MAGENTA = [255, 0, 255, 255];
const ARGS = ['style.json', '--plugin', 'plugin.mjs'];
const ONE_WORKER = ['--workers', '1'];

const open = useSite();

function harbourFolder() {
  return folderWith({ ...harbourFiles(), 'plugin.mjs': PLUGIN });
}

function decodePng(bytes) {
  return measurable(PNG.sync.read(Buffer.from(bytes)));
}

// The lighthouse is 2 px west of the edge between two tiles, and 25 px above their bottom. Each
// test looks 4 px east of that edge.

test('in burin render', async () => {
  const folder = harbourFolder();

  const rendering = startBurin(
    ['render', ...ARGS, '--size', '100x100', '--strict', '-o', 'a.png'],
    folder,
  );

  expect(await rendering.ended).toBe(0);
  expect(decodePng(readFileSync(join(folder, 'a.png'))).at(54, 25)).toEqual(MAGENTA);
});

test('in a tile from the service', async () => {
  const service = await startService([...ARGS, ...ONE_WORKER], harbourFolder());
  onTestFinished(() => service.stop());

  const response = await fetch(`${service.url}/styles/style/512/1/1/0.png`);

  expect(decodePng(await response.arrayBuffer()).at(4, 512 - 25)).toEqual(MAGENTA);
});

test('in a seeded tile', async () => {
  const folder = harbourFolder();

  const seeding = startBurin(
    ['seed', ...ARGS, ...ONE_WORKER, '--zooms', '2', '-o', 'tiles'],
    folder,
  );

  expect(await seeding.ended).toBe(0);
  expect(decodePng(readFileSync(join(folder, 'tiles/2/2/1.png'))).at(4, 256 - 25)).toEqual(MAGENTA);
});

test('in burin view', async () => {
  const args = [resolve('dist/cli.js'), 'view', ...ARGS, '--no-open'];
  const child = spawn(process.execPath, args, { cwd: harbourFolder() });
  onTestFinished(() => child.kill());
  const [output] = await once(child.stdout, 'data');

  const page = await open(/http:\S+/.exec(output.toString())[0]);
  await page.waitForFunction(() => window.viewer);
  const classNames = await page.evaluate(async () => {
    await viewer.idle();
    const { x, y } = viewer.project([0, 0]);
    const features = await viewer.featuresAt({ x: x + 4, y: y - 25 });
    return features.map((feature) => feature.constructor.name);
  });

  expect(classNames).toEqual(['Lighthouse']);
});
