import { readdirSync, readFileSync } from 'node:fs';

export const PAGES = [
  'README.md',
  ...readdirSync('docs')
    .filter((file) => file.endsWith('.md'))
    .map((file) => `docs/${file}`),
];

/** Each fenced block in a language, as [page, code]. */
export function blocksIn(language) {
  return PAGES.flatMap((page) =>
    [...readFileSync(page, 'utf8').matchAll(/^```(\w+)\n([^]*?)^```/gm)]
      .filter((block) => block[1] === language)
      .map((block) => [page, block[2]]),
  );
}
