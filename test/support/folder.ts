// Temporary folders for tests.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';

/** As `makeFolder`, but the folder is removed when the current test ends. */
export function folderWith(files = {}) {
  const folder = makeFolder(files);
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/**
 * Makes a temporary folder, which the caller has to remove. `files` maps each file's path to its
 * content. Text and bytes are written as they are, and anything else as JSON.
 */
export function makeFolder(files) {
  const folder = mkdtempSync(join(tmpdir(), 'burin-test-'));
  for (const [name, content] of Object.entries(files)) {
    const path = join(folder, name);
    const isTextOrBytes = typeof content === 'string' || content instanceof Uint8Array;
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, isTextOrBytes ? content : JSON.stringify(content));
  }
  return folder;
}
