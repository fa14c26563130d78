import { expect, test } from 'vitest';
import { serve } from '../support/serve.js';
import { rasterStyle, RED_PIXEL, startOwnService } from './own-service.js';
import { RED } from './service-client.js';

/** Its renderer of points fails in the way that a feature's `fault` property names. */
const FAULTY_PLUGIN = `
  import { PointFeature, Renderer, standardRenderers } from 'burin';

  class FaultyRenderer extends Renderer {
    render({ properties: { fault } }) {
      if (fault === 'hang') for (;;);
      if (fault === 'die') process.exit(1);
      if (fault === 'throw') throw new Error('secret');
    }
  }
  export default standardRenderers.with(PointFeature, FaultyRenderer);`;

function startFaultyService() {
  const files = { 'plugin.js': FAULTY_PLUGIN };
  return startOwnService('--plugin plugin.js --workers 2 --timeout 2', files);
}

/** Requests with different ids do not share a render. */
function postPoint(client, fault, id) {
  const geometry = { type: 'Point', coordinates: [0, 0] };
  const geojson = { type: 'Feature', id, properties: { fault }, geometry };
  return client.post({ geojson, sizing: { width: 64, height: 64 } });
}

test('a render that hangs, throws or kills its thread fails alone', async () => {
  const { client } = await startFaultyService();
  const faults = ['hang', 'none', 'die', 'none', 'throw', 'die', 'none', 'none'];

  const responses = await Promise.all(faults.map((fault, id) => postPoint(client, fault, id)));
  const laterResponse = await client.get('/styles/world/0/0/0.png');

  expect(responses.map(({ status }) => status)).toEqual([504, 200, 500, 200, 500, 500, 200, 200]);
  expect(laterResponse.status).toBe(200);
});

test("a renderer's error goes to the log, and not to the client", async () => {
  const { service, client } = await startFaultyService();

  const response = await postPoint(client, 'throw', 0);

  expect(await response.text()).not.toContain('secret');
  await expect.poll(() => service.stderr).toContain('secret');
});

test.each([
  ['an error', (response) => response.writeHead(403).end()],
  ['a web page', (response) => response.end('<html>')],
])('%s from upstream is a 502 that hides the URL, and is not cached', async (_name, fail) => {
  let isDown = true;
  const upstream = await serve((_request, response) => {
    if (isDown) fail(response);
    else response.end(RED_PIXEL);
  });
  const files = { 'a.json': rasterStyle(`${upstream.url}/secret/{z}/{x}/{y}`) };
  const { client } = await startOwnService('a.json --workers 1', files);

  const failed = await client.get('/styles/a/0/0/0.png');
  expect(failed.status).toBe(502);
  expect(await failed.text()).not.toContain('secret');

  isDown = false;
  const image = await client.getImage('/styles/a/0/0/0.png');
  expect(image.at(0, 0)).toEqual(RED);
});
