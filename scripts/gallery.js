// Draws the pictures of docs/gallery.md, each by the command that stands beside it there.
import { execSync } from 'node:child_process';
import { mkdirSync, readFileSync, statSync } from 'node:fs';
import sharp from 'sharp';

mkdirSync('docs/gallery', { recursive: true });
for (const [command, output] of readFileSync('docs/gallery.md', 'utf8').matchAll(
  /^burin render .* -o (\S+)$/gm,
)) {
  execSync(command.replace('burin', 'node dist/cli.js'), { stdio: 'inherit' });
  // They are kept in git, so they are made small.
  if (output.endsWith('.png') && statSync(output).size > 40_000)
    await sharp(readFileSync(output)).png({ palette: true, dither: 0 }).toFile(output);
}
