// The page of `burin view`: its HTML, its script and its content security policy.

import { createHash } from 'node:crypto';
import { basename } from 'node:path';
import { pathToFileURL } from 'node:url';
import { WEB_URL } from '../../node/allowed.js';
import type { MapInput } from '../../quick-map/quick-map.js';
import { listStyles, type ViewSite } from './view-site.js';

/** Lets the page's script and the plugin import "burin". */
const IMPORT_MAP = '{"imports":{"burin":"./-/burin/burin.standalone.js"}}';

// A backslash joins a line to the next.
export const VIEW_HTML = `<!doctype html>
<html lang="en"><meta charset="utf-8">\
<meta name="viewport" content="width=device-width, initial-scale=1">\
<title>Burin</title><link rel="icon" href="data:,">
<style>html, body { height: 100%; margin: 0 }</style>
<script type="importmap">${IMPORT_MAP}</script>\
<script type="module" src="-/start.js"></script><body></body></html>`;

/** Builds the script that tells the viewer what to show, and where to fetch it. */
export function buildStartScript({ inputs, options, view, plugin, fonts }: ViewSite): string {
  const page = JSON.stringify({
    inputs: inputs.map(describeInput),
    options: { ...options, basemap: toPageUrl(options.basemap) },
    fonts: fonts.map((_font, index) => `-/font/${index}`),
    view,
  });
  const registry = buildRegistryExpression(plugin);

  return `import { MapViewer } from 'burin';
try {
  window.viewer = await MapViewer[Symbol.for('burin.showViewPage')](${page}, ${registry});
} catch (error) {
  document.body.textContent = error.message;
}`;
}

/** Builds the Content-Security-Policy that holds the page to what --allow names. */
export function buildSecurityPolicy(site: ViewSite): string {
  const allowedUrls = site.allow.filter((place) => WEB_URL.test(place)).map(toPolicySource);
  // A style may have its tiles anywhere.
  const connectRule = listStyles(site).length > 0 ? 'connect-src *;' : '';
  const importMapHash = createHash('sha256').update(IMPORT_MAP).digest('base64');

  const rules = [
    `default-src 'self' data: blob: ${allowedUrls.join(' ')};`,
    connectRule,
    "style-src 'unsafe-inline';",
    `script-src 'self' 'wasm-unsafe-eval' 'sha256-${importMapHash}'`,
  ];
  return rules.join(' ');
}

function describeInput(input: MapInput, index: number): object {
  const { name } = input;
  if ('style' in input) return { name, style: toPageUrl(input.style) };

  const sidecars = [...(input.sidecars?.keys() ?? [])];
  return { name, url: `-/input/${index}`, sidecars };
}

/** The page reads a local style, and the files beside it, through the server. */
function toPageUrl(style: string | object | undefined): string | object | undefined {
  const isLocalPath = typeof style === 'string' && style !== 'world' && !WEB_URL.test(style);
  if (!isLocalPath) return style;

  // The braces of a tile template, as in {z}/{x}/{y}, must stay unescaped.
  const path = pathToFileURL(style).pathname.replaceAll('%7B', '{').replaceAll('%7D', '}');
  return `-/file${path}`;
}

/** JavaScript whose value, in the page, is the plugin's renderer registry. */
function buildRegistryExpression(plugin: string | undefined): string {
  if (!plugin) return 'undefined';
  const url = `./plugin/${encodeURIComponent(basename(plugin))}`;
  return `(await import(${JSON.stringify(url)})).default`;
}

/** In a policy, a path that ends in a slash covers all below it, and ";" and "," are separators. */
function toPolicySource(url: string): string {
  const { origin, pathname } = new URL(url);
  const folder = pathname.endsWith('/') ? pathname : `${pathname}/`;
  return origin + folder.replace(/[;,]/g, encodeURIComponent);
}
