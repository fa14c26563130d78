// A service with four maps, which all the tests in a file share.
import { rmSync } from 'node:fs';
import { resolve } from 'node:path';
import { afterAll, beforeAll } from 'vitest';
import { crowdedStyle } from '../support/crowded-style.js';
import { box } from '../support/draw.js';
import { makeFolder } from '../support/folder.js';
import { startService } from '../support/processes.js';
import { BLUE, ServiceClient, solidPng } from './service-client.js';

/** The path of a map with a red box from 0°E, 0°N to 90°E, 60°N. Its id, "a <b>", needs escapes. */
export const RED_BOX = '/styles/a%20%3Cb%3E';

const FILES = {
  ...crowdedStyle(),
  'blank.json': {
    version: 8,
    sources: {},
    layers: [{ id: 'a', type: 'background', paint: { 'background-color': 'white' } }],
  },
  'a <b>.geojson': {
    type: 'Feature',
    properties: { fill: 'red' },
    geometry: { type: 'Polygon', coordinates: [box(0, 0, 90, 60)] },
  },
  'icons/blue.png': solidPng(10, 20, BLUE),
};

const MAPS = ['crowded.json', 'blank.json', 'a <b>.geojson', resolve('demo/streets.json')];
const FLAGS = '--allow icons --workers 2 --max-vertices 100 --max-body 0.1'.split(' ');
const PLUGIN = resolve('examples/wind/wind.ts');

/** Starts the service before a file's tests, and stops it after them. Gives a client for it. */
export function useSampleService() {
  const client = new ServiceClient();
  let folder;
  let service;

  beforeAll(async () => {
    folder = makeFolder(FILES);
    service = await startService([...MAPS, ...FLAGS, '--plugin', PLUGIN], folder);
    client.url = service.url;
  });
  afterAll(async () => {
    await service?.stop();
    rmSync(folder, { recursive: true });
  });
  return client;
}
