import { createHash } from 'node:crypto';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { causeOf } from '../node/files.js';
import type { TileId } from '../sources/tiles/tile-id.js';

/** MBTiles' metadata. `burin` says what the tiles were made from. */
export type Metadata = Readonly<Record<string, string>>;

/** Where seeded tiles go. However the process ends, a tile is there whole or not at all. */
export interface TileStore {
  /** What an earlier run wrote, if there was one. */
  readonly earlier: Metadata | undefined;
  describe(metadata: Metadata): void;
  has(tile: TileId): boolean;
  put(tiles: readonly TileId[], images: readonly Uint8Array[]): void;
  close(): void;
}

export function hashOf(content: string | Uint8Array): string {
  return createHash('sha256').update(content).digest('hex').slice(0, 32);
}

/** Makes sure that no other seed on this machine is writing to `output`, and gives the function that lets go. A claim whose process is dead counts for nothing. */
export function claim(output: string, file: string): () => void {
  try {
    writeFileSync(file, String(process.pid), { flag: 'wx' });
  } catch (cause) {
    if ((cause as NodeJS.ErrnoException).code !== 'EEXIST')
      throw new Error(`cannot write ${output}: ${causeOf(cause)}`, { cause });
    const owner = Number(readFileSync(file, 'utf8'));
    if (owner > 0 && owner !== process.pid && isRunning(owner))
      throw new Error(
        `${output} is being seeded by process ${owner}; if it is not, remove ${file}`,
        { cause },
      );
    writeFileSync(file, String(process.pid));
  }
  return () => rmSync(file, { force: true });
}

function isRunning(pid: number): boolean {
  try {
    process.kill(pid, 0);
    // A process that has been killed is listed until its parent has noticed.
    return process.platform !== 'linux' || !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}
