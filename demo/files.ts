// Helps the demo with the files that are dropped on it.
import type { Feature } from 'burin';

/** How many of a feature's properties are shown when it is pointed at. */
const MAX_PROPERTIES_SHOWN = 8;
/** How many of a file's features are searched for properties to colour by. */
const MAX_FEATURES_SAMPLED = 100;
/** A file's kind is judged by this much of its start. */
const HEAD_BYTES = 1 << 20;

/** Whether a file is a PMTiles archive or a MapLibre style, and not features. */
export async function isStyleOrTiles(file: File): Promise<boolean> {
  const head = await file.slice(0, HEAD_BYTES).text();
  const isStyle = /"version"\s*:\s*8\b/.test(head) && /"sources"\s*:/.test(head);
  return isStyle || head.startsWith('PMTiles');
}

export function describeProperties({ properties }: Feature): string | undefined {
  const entries = Object.entries(properties).slice(0, MAX_PROPERTIES_SHOWN);
  if (entries.length === 0) return undefined;

  const lines = entries.map(([name, value]) => `${name}: ${JSON.stringify(value)}`);
  return lines.join('\n');
}

export function listPropertyNames(features: readonly Feature[]): string[] {
  const sample = features.slice(0, MAX_FEATURES_SAMPLED);
  return [...new Set(sample.flatMap(({ properties }) => Object.keys(properties)))];
}
