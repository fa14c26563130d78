// Reads and writes files, with errors that name the file and give the cause in plain words.

import { chmod, readFile, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';

const CAUSES_BY_CODE: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file or folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EISDIR: 'it is a folder',
  ENOTDIR: 'part of its path is not a folder',
  ENOSPC: 'the disk is full',
  EROFS: 'the disk is read-only',
};

/** A temporary file takes only this much of its target's name, since names have a length limit. */
const MAX_BORROWED_NAME_LENGTH = 100;

/** Reads a whole file. */
export async function readBytes(path: string): Promise<Uint8Array> {
  try {
    return await readFile(path);
  } catch (cause) {
    throw new Error(`cannot read ${path}: ${causeOf(cause)}`, { cause });
  }
}

/** Writes a temporary file and then renames it, so that a failure leaves the old file whole. */
export async function writeWhole(path: string, bytes: Uint8Array): Promise<void> {
  let temporaryPath: string | undefined;
  try {
    const targetPath = await realpath(path).catch(() => path);
    const existing = await stat(targetPath).catch(() => undefined);
    if (existing && !existing.isFile()) {
      // A pipe or a device is written to, not replaced.
      await writeFile(path, bytes);
      return;
    }

    temporaryPath = chooseTemporaryPath(targetPath);
    await writeFile(temporaryPath, bytes, { flush: true, flag: 'wx' });
    if (existing) await chmod(temporaryPath, existing.mode);
    await rename(temporaryPath, targetPath);
  } catch (cause) {
    if (temporaryPath) await rm(temporaryPath, { force: true }).catch(() => {});
    throw new Error(`cannot write ${path}: ${causeOf(cause)}`, { cause });
  }
}

/** Says why a file operation failed: in plain words if the cause is common, or else in Node's. */
export function causeOf(error: unknown): string {
  const { code, message } = error as NodeJS.ErrnoException;
  return CAUSES_BY_CODE[code ?? ''] ?? message;
}

/** Names a hidden file beside the target, because a rename cannot cross file systems. */
function chooseTemporaryPath(targetPath: string): string {
  const name = basename(targetPath).slice(0, MAX_BORROWED_NAME_LENGTH);
  const randomLetters = Math.random().toString(36).slice(2, 10);
  return join(dirname(targetPath), `.${name}.${process.pid}-${randomLetters}.tmp`);
}
