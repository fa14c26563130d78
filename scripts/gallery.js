// Draws the pictures of docs/gallery.md, each by the command that stands beside it there.
import { execSync } from 'node:child_process';
import { mkdirSync, readFileSync, statSync } from 'node:fs';
import sharp from 'sharp';

/** A line that runs `burin render`. The group is the file that it writes. */
const RENDER_COMMAND = /^burin render .* -o (\S+)$/gm;

/** The pictures are kept in git, so a PNG larger than this is reduced to a palette. */
const MAX_PNG_BYTES = 40_000;

async function reduceToPalette(file) {
  const original = sharp(readFileSync(file));
  await original.png({ palette: true, dither: 0 }).toFile(file);
}

mkdirSync('docs/gallery', { recursive: true });
const page = readFileSync('docs/gallery.md', 'utf8');

for (const [command, output] of page.matchAll(RENDER_COMMAND)) {
  execSync(command.replace('burin', 'node dist/cli.js'), { stdio: 'inherit' });

  const isLargePng = output.endsWith('.png') && statSync(output).size > MAX_PNG_BYTES;
  if (isLargePng) await reduceToPalette(output);
}
