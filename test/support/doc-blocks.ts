// Finds the examples in the documentation, so that tests can run them.
import { readdirSync, readFileSync } from 'node:fs';

/** A fenced block of Markdown. The groups are its language and its code. */
const FENCED_BLOCK = /^```(\w+)\n([^]*?)^```/gm;

const markdownFiles = readdirSync('docs').filter((file) => file.endsWith('.md'));

/** The paths of all the pages of the documentation. */
export const PAGES = ['README.md', ...markdownFiles.map((file) => `docs/${file}`)];

/** Each fenced block in a language as `[page, code]`, which is a row for `test.each`. */
export function blocksIn(language) {
  const blocks = [];
  for (const page of PAGES) {
    const markdown = readFileSync(page, 'utf8');
    for (const [, blockLanguage, code] of markdown.matchAll(FENCED_BLOCK)) {
      if (blockLanguage === language) blocks.push([page, code]);
    }
  }
  return blocks;
}
