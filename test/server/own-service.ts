// For tests that need a service to themselves, with their own flags and files.
import { onTestFinished } from 'vitest';
import { folderWith } from '../support/folder.js';
import { startService } from '../support/processes.js';
import { RED, ServiceClient, solidPng } from './service-client.js';

export const RED_PIXEL = solidPng(1, 1, RED);

/** Starts `burin serve` with the rest of its command line, for as long as the test lasts. */
export async function startOwnService(line, files) {
  const folder = folderWith(files);
  const service = await startService(line.split(' '), folder);
  onTestFinished(() => service.stop());
  return { service, folder, client: new ServiceClient(service.url) };
}

/** A style that shows the tiles at a URL template. */
export function rasterStyle(template) {
  return {
    version: 8,
    sources: { a: { type: 'raster', tiles: [template], tileSize: 256 } },
    layers: [{ id: 'a', type: 'raster', source: 'a' }],
  };
}
