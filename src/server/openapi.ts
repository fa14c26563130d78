import { version } from '../../package.json';
import { FORMAT_NAMES } from '../node/image-formats.js';

const NUMBER = { type: 'number' };
const numbers = (count: number): object => ({
  type: 'array',
  items: NUMBER,
  minItems: count,
  maxItems: count,
});
const within = (minimum: number, maximum: number): object => ({ type: 'number', minimum, maximum });
const record = (properties: object, required: string[] = []): object => ({
  type: 'object',
  additionalProperties: false,
  properties,
  required,
});

/** The body of POST /render, which is checked against this. */
export const RENDER_BODY = record({
  style: { type: ['string', 'object'], description: "A served map's id, or a MapLibre style." },
  geojson: {
    type: ['object', 'array'],
    description: "Drawn on top, with its simplestyle properties and the plugin's classes.",
  },
  view: record({
    center: numbers(2),
    zoom: NUMBER,
    mapScale: NUMBER,
    bearing: NUMBER,
    bounds: numbers(4),
    padding: NUMBER,
    projection: { type: 'string', maxLength: 4096 },
  }),
  sizing: record(
    {
      width: { type: 'number', minimum: 1 },
      height: { type: 'number', minimum: 1 },
      pixelRatio: within(0.25, 16),
      lineScale: within(0.01, 16),
      symbolScale: within(0.01, 16),
      textScale: within(0.01, 16),
    },
    ['width', 'height'],
  ),
  format: { enum: FORMAT_NAMES },
  svgText: { enum: ['outlines', 'editable'] },
  quality: within(1, 100),
  attribution: { type: 'boolean' },
});

const PARAMETERS: Readonly<Record<string, string>> = {
  id: "The map's id: its file's name without the extension.",
  size: '256 or 512.',
  z: 'The zoom level.',
  x: 'The column, from the west.',
  y: 'The row, from the north. It may be followed by @2x, @3x or @4x.',
  format: 'png, png8, jpg, jpeg, webp, svg or pdf.',
  position:
    'lon,lat,zoom with an optional @bearing; or minx,miny,maxx,maxy; or auto. The zoom counts in tiles of 256 px.',
  dimensions: 'Such as 600x400, or 600x400@2x.',
};
const STATIC_QUERY: Readonly<Record<string, string>> = {
  path: 'lng,lat|lng,lat|… or enc:polyline, after any options of its own such as stroke:red|. It can be repeated.',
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
const FAULTS = {
  400: 'Bad input.',
  403: 'It names a file or URL that is not allowed.',
  404: 'There is no such map or tile.',
  413: 'The body or its vertices are past the limit.',
  500: 'A renderer failed.',
  502: 'A source failed.',
  503: 'The queue is full. See Retry-After.',
  504: 'The render took too long.',
};

export function openAPI(root: string): object {
  const fault = {
    'application/json': {
      schema: record({
        statusCode: { type: 'integer' },
        error: { type: 'string' },
        message: { type: 'string' },
      }),
    },
  };
  const image = {
    200: { description: 'The image.', content: { 'image/*': {}, 'application/pdf': {} } },
    304: { description: 'It has the ETag that was sent.' },
    ...Object.fromEntries(
      Object.entries(FAULTS).map(([status, description]) => [
        status,
        { description, content: fault },
      ]),
    ),
  };
  const parameter = (place: string, name: string, description: string): object => ({
    name,
    in: place,
    description,
    required: place === 'path',
    schema: { type: 'string' },
  });
  const get = (
    path: string,
    summary: string,
    responses: object = { 200: { description: summary } },
    query = {},
  ): [string, object] => {
    const parameters = [
      ...[...path.matchAll(/\{(\w+)\}/g)].map(([, name]) =>
        parameter('path', name, PARAMETERS[name]),
      ),
      ...Object.entries<string>(query).map((entry) => parameter('query', ...entry)),
    ];
    return [path, { get: { summary, parameters, responses } }];
  };
  const paths = Object.fromEntries([
    get('/styles/{id}/{z}/{x}/{y}.{format}', 'A tile of 256 px.', image),
    get('/styles/{id}/{size}/{z}/{x}/{y}.{format}', 'A tile.', image),
    get(
      '/styles/{id}/static/{position}/{dimensions}.{format}',
      'A static map.',
      image,
      STATIC_QUERY,
    ),
    [
      '/render',
      {
        post: {
          summary: 'An image of any style and GeoJSON.',
          requestBody: { required: true, content: { 'application/json': { schema: RENDER_BODY } } },
          responses: image,
        },
      },
    ],
    get('/styles/{id}.json', 'TileJSON.'),
    get('/styles/{size}/{id}.json', 'TileJSON for a size of tile.'),
    get('/styles/{id}/style.json', 'A MapLibre style that shows the rendered tiles.'),
    get('/styles.json', 'The served maps.'),
    get('/health', 'OK, while the service is up.'),
    get('/metrics', "Metrics in Prometheus's text format."),
  ]);
  return { openapi: '3.1.0', info: { title: 'Burin', version }, servers: [{ url: root }], paths };
}
