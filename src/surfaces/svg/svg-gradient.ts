import { formatNumber } from '../vector/number-format.js';
import type { GradientFill, GradientStop } from '../vector/page.js';
import { hexColor, opacityValue } from './svg-attributes.js';
import type { SvgDefinitions } from './svg-definitions.js';
import { type Attributes, xmlElement } from './svg-syntax.js';

/** Defines a gradient, and returns the attributes that fill a shape with it. */
export function gradientAttributes(
  { kind, start, end, stops }: GradientFill,
  definitions: SvgDefinitions,
): Attributes {
  const placement =
    kind === 'linear'
      ? { x1: start.x, y1: start.y, x2: end.x, y2: end.y }
      : { cx: start.x, cy: start.y, r: Math.hypot(end.x - start.x, end.y - start.y) };
  const attributes = { gradientUnits: 'userSpaceOnUse', ...placement };
  const content = stops.map(stopMarkup).join('');

  const name = `${kind}Gradient`;
  const key = xmlElement(name, attributes, content);
  const gradientId = definitions.define(key, (id) =>
    xmlElement(name, { id, ...attributes }, content),
  );
  return { fill: `url(#${gradientId})` };
}

function stopMarkup({ value, color }: GradientStop): string {
  return xmlElement('stop', {
    offset: formatNumber(value, 6),
    'stop-color': hexColor(color),
    'stop-opacity': opacityValue(color[3]),
  });
}
