import { readFile } from 'node:fs/promises';

export const TYPESCRIPT = /\.m?ts$/;

/** A module's JavaScript: a TypeScript file's with the types taken out. */
export async function moduleSource(path: string): Promise<string> {
  const source = await readFile(path, 'utf8');
  return TYPESCRIPT.test(path)
    ? (await import('sucrase')).transform(source, {
        transforms: ['typescript'],
        disableESTransforms: true,
      }).code
    : source;
}
