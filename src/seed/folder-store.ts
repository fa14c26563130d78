import {
  existsSync,
  linkSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import type { TileId } from '../sources/tiles/tile-id.js';
import { claim, hashOf, type Metadata, type TileStore } from './tile-store.js';

/** So many distinct tiles are remembered, for others to be linked to. Those that repeat are met again long before they are forgotten. */
const MAX_REMEMBERED = 100_000;

/** A folder of z/x/y files, in which identical tiles are hard links to one file, where the file system has those. */
export class FolderStore implements TileStore {
  readonly earlier: Metadata | undefined;
  private readonly release: () => void;
  /** A path for each hash. The most recently used is last. */
  private readonly written = new Map<string, string>();

  constructor(
    private readonly folder: string,
    private readonly extension: string,
  ) {
    try {
      mkdirSync(folder, { recursive: true });
      const path = join(folder, 'metadata.json');
      this.earlier = existsSync(path)
        ? (JSON.parse(readFileSync(path, 'utf8')) as Metadata)
        : readdirSync(folder).some((name) => /^\d+$/.test(name))
          ? {}
          : undefined;
    } catch (cause) {
      throw new Error(`cannot write tiles to ${folder}: ${(cause as Error).message}`, { cause });
    }
    this.release = claim(folder, join(folder, '.pid'));
  }

  describe(metadata: Metadata): void {
    this.write(join(this.folder, 'metadata.json'), `${JSON.stringify(metadata, null, 2)}\n`);
  }

  has(tile: TileId): boolean {
    return existsSync(this.pathOf(tile));
  }

  put(tiles: readonly TileId[], images: readonly Uint8Array[]): void {
    const { written } = this;
    tiles.forEach((tile, i) => {
      const [path, hash] = [this.pathOf(tile), hashOf(images[i])];
      mkdirSync(dirname(path), { recursive: true });
      try {
        linkSync(written.get(hash) ?? '', path);
      } catch {
        // It is new, or its twin has all the links that a file can have.
        this.write(path, images[i]);
      }
      written.delete(hash);
      written.set(hash, path);
      if (written.size > MAX_REMEMBERED) written.delete(written.keys().next().value!);
    });
  }

  close(): void {
    rmSync(join(this.folder, '.draft'), { force: true });
    this.release();
  }

  private write(path: string, content: string | Uint8Array): void {
    const draft = join(this.folder, '.draft');
    writeFileSync(draft, content);
    renameSync(draft, path);
  }

  private pathOf({ z, x, y }: TileId): string {
    return join(this.folder, String(z), String(x), `${y}.${this.extension}`);
  }
}
