// Makes requests of a running `burin serve`.
import { PNG } from 'pngjs';
import { expect } from 'vitest';
import { measurable } from '../support/draw.js';

export const RED = [255, 0, 0, 255];
export const BLUE = [0, 0, 255, 255];
export const WHITE = [255, 255, 255, 255];

export class ServiceClient {
  /** The service's address, with no slash at its end. */
  url;

  constructor(url) {
    this.url = url;
  }

  get(path, options) {
    return fetch(this.url + path, options);
  }

  /** Posts to /render. Text is sent as it is, and anything else as JSON. */
  post(body) {
    return fetch(`${this.url}/render`, {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: typeof body === 'string' ? body : JSON.stringify(body),
    });
  }

  async getText(path) {
    const response = await this.get(path);
    return response.text();
  }

  async getJSON(path) {
    return JSON.parse(await this.getText(path));
  }

  async getImage(path) {
    return readImage(await this.get(path));
  }

  /** Reads one of the service's metrics. */
  async getGauge(name) {
    const metrics = await this.getText('/metrics');
    const [, value] = new RegExp(`^${name} (\\d+)`, 'm').exec(metrics);
    return Number(value);
  }
}

/** Expects a response to be a success, and decodes its PNG. */
export async function readImage(response) {
  const body = Buffer.from(await response.arrayBuffer());
  const errorText = response.ok ? undefined : body.toString();
  expect(response.status, errorText).toBe(200);
  return measurable(PNG.sync.read(body));
}

/** A PNG of one colour. */
export function solidPng(width, height, color) {
  const png = new PNG({ width, height });
  png.data.fill(Buffer.from(color));
  return PNG.sync.write(png);
}
