import { readFile } from 'node:fs/promises';

/** Matches the path of a TypeScript module. */
export const TYPESCRIPT_PATH = /\.m?ts$/;

/** Reads a module as JavaScript. A TypeScript file has its types stripped. */
export async function moduleSource(path: string): Promise<string> {
  const source = await readFile(path, 'utf8');
  if (!TYPESCRIPT_PATH.test(path)) return source;

  const { transform } = await import('sucrase');
  return transform(source, { transforms: ['typescript'], disableESTransforms: true }).code;
}
