import { join } from 'node:path';
import { Layer, MarkerFeature } from 'burin';
import { PNG } from 'pngjs';
import { describe, expect, test } from 'vitest';
import { draw } from '../support/draw.js';
import { folderWith } from '../support/folder.js';
import { serve } from '../support/serve.js';

/** A red square of 2×2 pixels. */
const RED_PNG = createRedPng();
const RED_AREA = 4;

function createRedPng() {
  const png = new PNG({ width: 2, height: 2 });
  png.data = Buffer.from('ff0000ff'.repeat(4), 'hex');
  return PNG.sync.write(png);
}

function drawMarker(image, allow) {
  const marker = new MarkerFeature([0, 0], {}, { image });
  return draw(new Layer([marker]), { allow });
}

test('an image in a data URL needs no permission', async () => {
  const picture = await drawMarker(`data:image/png;base64,${RED_PNG.toString('base64')}`);

  expect(picture.at(50, 50)).toEqual([255, 0, 0, 255]);
});

describe('an image in a file', () => {
  function createAllowedFolder() {
    const parent = folderWith({ 'open/red.png': RED_PNG, 'shut.png': RED_PNG });
    return join(parent, 'open');
  }

  test('is read from an allowed folder', async () => {
    const picture = await drawMarker('red.png', [createAllowedFolder()]);

    expect(picture.area).toBe(RED_AREA);
  });

  test('is left out, with a warning, if it is in any other folder', async () => {
    const picture = await drawMarker('../shut.png', [createAllowedFolder()]);

    expect(picture.area).toBe(0);
    expect(picture.warnings).toEqual([expect.stringContaining('not in an allowed folder')]);
  });
});

describe('an image on the web', () => {
  /** Serves the red square at every path but /open/away, which redirects to /shut. */
  async function serveImages() {
    const { url, requests } = await serve((request, response) => {
      if (request.url === '/open/away') {
        response.writeHead(302, { location: '/shut' }).end();
      } else {
        response.end(RED_PNG);
      }
    });
    return { url, requestedPaths: () => requests.map((request) => request.url) };
  }

  test('is fetched from under an allowed URL', async () => {
    const { url, requestedPaths } = await serveImages();

    const picture = await drawMarker(`${url}/open/red.png`, [`${url}/open`]);

    expect(picture.area).toBe(RED_AREA);
    expect(requestedPaths()).toEqual(['/open/red.png']);
  });

  test('is not followed when it redirects out of the allowed URL', async () => {
    const { url, requestedPaths } = await serveImages();

    const picture = await drawMarker(`${url}/open/away`, [`${url}/open`]);

    expect(picture.area).toBe(0);
    expect(requestedPaths()).toEqual(['/open/away']);
  });

  test('is not requested if no URL is allowed', async () => {
    const { url, requestedPaths } = await serveImages();

    const picture = await drawMarker(`${url}/open/red.png`);

    expect(picture.area).toBe(0);
    expect(requestedPaths()).toEqual([]);
  });
});
