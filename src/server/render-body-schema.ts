import { FORMAT_NAMES } from '../node/image-formats.js';

const NUMBER = { type: 'number' };

/** The JSON schema of an object that may have these properties and no others. */
export function objectSchema(properties: object, required: string[] = []): object {
  return { type: 'object', additionalProperties: false, properties, required };
}

function numberArraySchema(length: number): object {
  return { type: 'array', items: NUMBER, minItems: length, maxItems: length };
}

function rangeSchema(minimum: number, maximum: number): object {
  return { type: 'number', minimum, maximum };
}

const VIEW_SCHEMA = objectSchema({
  center: numberArraySchema(2),
  zoom: NUMBER,
  mapScale: NUMBER,
  bearing: NUMBER,
  bounds: numberArraySchema(4),
  padding: NUMBER,
  projection: { type: 'string', maxLength: 4096 },
});

const SIZING_SCHEMA = objectSchema(
  {
    width: { type: 'number', minimum: 1 },
    height: { type: 'number', minimum: 1 },
    pixelRatio: rangeSchema(0.25, 16),
    lineScale: rangeSchema(0.01, 16),
    symbolScale: rangeSchema(0.01, 16),
    textScale: rangeSchema(0.01, 16),
  },
  ['width', 'height'],
);

/** The JSON schema of the body of POST /render. It checks requests, and is part of the OpenAPI. */
export const RENDER_BODY_SCHEMA = objectSchema({
  style: { type: ['string', 'object'], description: "A served map's id, or a MapLibre style." },
  geojson: {
    type: ['object', 'array'],
    description: "Drawn on top, with its simplestyle properties and the plugin's classes.",
  },
  view: VIEW_SCHEMA,
  sizing: SIZING_SCHEMA,
  format: { enum: FORMAT_NAMES },
  svgText: { enum: ['outlines', 'editable'] },
  quality: rangeSchema(1, 100),
  attribution: { type: 'boolean' },
});
