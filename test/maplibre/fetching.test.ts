import { RenderEngine, Sizing, standardRenderers } from 'burin';
import { loadStyle, renderImage } from 'burin/node';
import { describe, expect, test } from 'vitest';
import { draw } from '../support/draw.js';
import { folderWith } from '../support/folder.js';
import { serve } from '../support/serve.js';
import { quarterColors, rasterStyle, RED_TILE } from './fixtures.js';

describe('with a slow tile server whose first answer is a 503', () => {
  const ALL_RED = ['red', 'red', 'red', 'red'];

  async function loadFromServer() {
    const traffic = { open: 0, mostOpen: 0 };
    const { url, requests } = await serve((_request, response) => {
      traffic.open++;
      traffic.mostOpen = Math.max(traffic.mostOpen, traffic.open);
      const status = requests.length === 1 ? 503 : 200;
      setTimeout(() => {
        traffic.open--;
        response.writeHead(status).end(RED_TILE);
      }, 10);
    });
    const style = rasterStyle({ tiles: [`${url}/{z}/{x}/{y}`] });
    const scene = await loadStyle(style, { concurrency: 2 });
    return { scene, requests, traffic };
  }

  test('the failed request is tried again', async () => {
    const { scene } = await loadFromServer();
    const picture = await draw(scene);
    expect(quarterColors(picture)).toEqual(ALL_RED);
  });

  test('a second picture is drawn without fetching any tile again', async () => {
    const { scene, requests } = await loadFromServer();
    await draw(scene);
    const secondPicture = await draw(scene);

    expect(quarterColors(secondPicture)).toEqual(ALL_RED);
    // There are four tiles, and one retry.
    expect(requests.length).toBe(5);
  });

  test('no more requests are open at once than `concurrency` allows', async () => {
    const { scene, traffic } = await loadFromServer();
    await draw(scene);
    expect(traffic.mostOpen).toBeLessThanOrEqual(2);
  });

  test('a request names Burin as its user agent', async () => {
    const { scene, requests } = await loadFromServer();
    await draw(scene);
    expect(requests[0].headers['user-agent']).toMatch(/^burin\//);
  });
});

const FAILURES = [
  { name: 'a 500', answer: (response) => response.writeHead(500).end(), cause: /answered 500/ },
  { name: 'silence', answer: () => {}, cause: /no answer in 200 ms/ },
  { name: 'a damaged tile', answer: (response) => response.end('<html>'), cause: /is damaged/ },
];

test.each(FAILURES)(
  '$name fails the render, with the URL and without its key',
  async ({ answer, cause }) => {
    const { url } = await serve((_request, response) => answer(response));
    const style = rasterStyle({ tiles: [`${url}/{z}/{x}/{y}?key=SECRET`] });
    const scene = await loadStyle(style, { retries: 0, timeoutMs: 200 });

    const { message } = await draw(scene).catch((error) => error);
    expect(message).toMatch(cause);
    expect(message).toContain(`${url}/1/`);
    expect(message).not.toContain('SECRET');
  },
);

test('a render can be cancelled while it waits for a tile', async () => {
  const controller = new AbortController();
  const { url } = await serve(() => controller.abort());
  const scene = await loadStyle(rasterStyle({ tiles: [`${url}/{z}/{x}/{y}`] }));
  const engine = new RenderEngine(new Sizing({ width: 9, height: 9 }), standardRenderers);

  const rendering = renderImage(engine, scene, { signal: controller.signal });
  await expect(rendering).rejects.toThrow(/abort/);
});

test('a style from the web cannot read a local file', async () => {
  const folder = folderWith({ 'tiles.json': { tiles: ['a'] } });
  const style = rasterStyle({ url: `file://${folder}/tiles.json` });
  const { url } = await serve((_request, response) => response.end(JSON.stringify(style)));

  await expect(loadStyle(`${url}/style.json`)).rejects.toThrow(/may not read the local file/);
});
