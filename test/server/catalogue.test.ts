import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { RED_BOX, useSampleService } from './sample-service.js';

const client = useSampleService();

test('/styles.json lists each map, with its id escaped in its URL', async () => {
  const styles = await client.getJSON('/styles.json');

  expect(styles[2]).toEqual({
    version: 8,
    id: 'a <b>',
    name: 'a <b>',
    url: `${client.url}${RED_BOX}/style.json`,
  });
});

test("TileJSON has the tiles' URL, and the style's credits and centre", async () => {
  const style = JSON.parse(readFileSync('demo/streets.json', 'utf8'));

  const tileJSON = await client.getJSON('/styles/512/streets.json');

  expect(tileJSON.tiles).toEqual([`${client.url}/styles/streets/512/{z}/{x}/{y}.png`]);
  expect(tileJSON.attribution).toContain('OpenStreetMap');
  expect(tileJSON.center).toEqual([...style.center, expect.any(Number)]);
});

test('/openapi.json lists the routes', async () => {
  const openAPI = await client.getJSON('/openapi.json');

  const routes = Object.keys(openAPI.paths);
  expect(routes).toContain('/render');
  expect(routes).toContain('/styles/{id}/{z}/{x}/{y}.{format}');
  expect(routes).toContain('/health');
});

test('/health answers OK, and /metrics counts that request', async () => {
  const health = await client.getText('/health');
  const metrics = await client.getText('/metrics');

  expect(health).toBe('OK');
  expect(metrics.split('\n')).toContain('burin_requests_total{route="/health",status="200"} 1');
});
