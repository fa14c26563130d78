// The OpenAPI document that the service gives at /openapi.json.

import { version } from '../../package.json';
import { objectSchema, RENDER_BODY_SCHEMA } from './render-body-schema.js';

/** Sentences for the document, by the name or status that each describes. */
type Descriptions = Readonly<Record<string, string>>;

interface GetRoute {
  /** Each name in braces is one of PATH_PARAMETERS. */
  readonly path: string;
  readonly summary: string;
  readonly queryParameters?: Descriptions;
}

const PATH_PARAMETERS: Descriptions = {
  id: "The map's id: its file's name without the extension.",
  size: '256 or 512.',
  z: 'The zoom level.',
  x: 'The column, from the west.',
  y: 'The row, from the north. It may be followed by @2x, @3x or @4x.',
  format: 'png, png8, jpg, jpeg, webp, svg or pdf.',
  position:
    'lon,lat,zoom with an optional @bearing; or minx,miny,maxx,maxy; or auto. ' +
    'The zoom counts in tiles of 256 px.',
  dimensions: 'Such as 600x400, or 600x400@2x.',
};

const STATIC_MAP_PARAMETERS: Descriptions = {
  path:
    'lng,lat|lng,lat|… or enc:polyline, after any options of its own such as stroke:red|. ' +
    'It can be repeated.',
  marker: 'lng,lat|icon|scale:0.5|offset:2,-4. With no icon, a pin. It can be repeated.',
  latlng: 'With true or 1, paths and markers have latitude first.',
  fill: 'A CSS colour for the inside of paths.',
  stroke: 'A CSS colour for paths.',
  width: 'Of paths, in pixels. Default 1.',
  linecap: 'butt, round or square.',
  linejoin: 'miter, round or bevel.',
  border: 'A CSS colour for a border along paths.',
  borderwidth: 'Default a tenth of the width.',
  padding: 'The share to add on each side of a fit. Default 0.1.',
  maxzoom: 'The closest that auto goes.',
};

const ERROR_STATUSES: Descriptions = {
  400: 'Bad input.',
  403: 'It names a file or URL that is not allowed.',
  404: 'There is no such map or tile.',
  413: 'The body or its vertices are past the limit.',
  500: 'A renderer failed.',
  502: 'A source failed.',
  503: 'The queue is full. See Retry-After.',
  504: 'The render took too long.',
};

const ERROR_SCHEMA = objectSchema({
  statusCode: { type: 'integer' },
  error: { type: 'string' },
  message: { type: 'string' },
});

const IMAGE_ROUTES: readonly GetRoute[] = [
  { path: '/styles/{id}/{z}/{x}/{y}.{format}', summary: 'A tile of 256 px.' },
  { path: '/styles/{id}/{size}/{z}/{x}/{y}.{format}', summary: 'A tile.' },
  {
    path: '/styles/{id}/static/{position}/{dimensions}.{format}',
    summary: 'A static map.',
    queryParameters: STATIC_MAP_PARAMETERS,
  },
];

const DOCUMENT_ROUTES: readonly GetRoute[] = [
  { path: '/styles/{id}.json', summary: 'TileJSON.' },
  { path: '/styles/{size}/{id}.json', summary: 'TileJSON for a size of tile.' },
  { path: '/styles/{id}/style.json', summary: 'A MapLibre style that shows the rendered tiles.' },
  { path: '/styles.json', summary: 'The served maps.' },
  { path: '/health', summary: 'OK, while the service is up.' },
  { path: '/metrics', summary: "Metrics in Prometheus's text format." },
];

export function buildOpenAPI(baseUrl: string): object {
  const imageResponses = describeImageResponses();
  const paths: Record<string, object> = {};

  for (const route of IMAGE_ROUTES) {
    paths[route.path] = { get: describeGet(route, imageResponses) };
  }
  paths['/render'] = { post: describeRenderPost(imageResponses) };
  for (const route of DOCUMENT_ROUTES) {
    paths[route.path] = { get: describeGet(route, { 200: { description: route.summary } }) };
  }

  const info = { title: 'Burin', version };
  return { openapi: '3.1.0', info, servers: [{ url: baseUrl }], paths };
}

function describeImageResponses(): object {
  const responses: Record<string, object> = {
    200: { description: 'The image.', content: { 'image/*': {}, 'application/pdf': {} } },
    304: { description: 'It has the ETag that was sent.' },
  };
  for (const [status, description] of Object.entries(ERROR_STATUSES)) {
    responses[status] = { description, content: { 'application/json': { schema: ERROR_SCHEMA } } };
  }
  return responses;
}

function describeGet({ path, summary, queryParameters = {} }: GetRoute, responses: object): object {
  const parameters: object[] = [];
  for (const [, name] of path.matchAll(/\{(\w+)\}/g)) {
    parameters.push(describeParameter('path', name, PATH_PARAMETERS[name]));
  }
  for (const [name, description] of Object.entries(queryParameters)) {
    parameters.push(describeParameter('query', name, description));
  }
  return { summary, parameters, responses };
}

function describeParameter(location: 'path' | 'query', name: string, description: string): object {
  const required = location === 'path';
  return { name, in: location, description, required, schema: { type: 'string' } };
}

function describeRenderPost(responses: object): object {
  const content = { 'application/json': { schema: RENDER_BODY_SCHEMA } };
  return {
    summary: 'An image of any style and GeoJSON.',
    requestBody: { required: true, content },
    responses,
  };
}
