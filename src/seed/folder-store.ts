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
import { hashContent } from './content-hash.js';
import { lockOutput } from './output-lock.js';
import type { Metadata, TileStore } from './tile-store.js';

const METADATA_FILE = 'metadata.json';
const PID_FILE = '.pid';
/** Each file is written under this name, and then renamed. */
const DRAFT_FILE = '.draft';

/**
 * How many distinct images are remembered, for later tiles to link to. An image that repeats, such
 * as open sea, comes up again long before it is forgotten.
 */
const MAX_REMEMBERED_IMAGES = 100_000;

/** A folder of z/x/y files. Identical tiles are hard links to one file, where that is possible. */
export class FolderStore implements TileStore {
  readonly existingMetadata: Metadata | undefined;
  private readonly unlock: () => void;
  /** A file that holds each image, by the image's hash. The most recently used is last. */
  private readonly pathsByHash = new Map<string, string>();

  constructor(
    private readonly folder: string,
    private readonly extension: string,
  ) {
    try {
      mkdirSync(folder, { recursive: true });
      this.existingMetadata = readMetadata(folder);
    } catch (cause) {
      throw new Error(`cannot write tiles to ${folder}: ${(cause as Error).message}`, { cause });
    }
    this.unlock = lockOutput(folder, join(folder, PID_FILE));
  }

  writeMetadata(metadata: Metadata): void {
    const json = JSON.stringify(metadata, null, 2);
    this.writeAtomically(join(this.folder, METADATA_FILE), `${json}\n`);
  }

  hasTile(tile: TileId): boolean {
    return existsSync(this.pathOf(tile));
  }

  writeTiles(tiles: readonly TileId[], images: readonly Uint8Array[]): void {
    for (const [index, tile] of tiles.entries()) {
      this.writeTile(tile, images[index]);
    }
  }

  close(): void {
    rmSync(join(this.folder, DRAFT_FILE), { force: true });
    this.unlock();
  }

  private writeTile(tile: TileId, image: Uint8Array): void {
    const path = this.pathOf(tile);
    mkdirSync(dirname(path), { recursive: true });

    const hash = hashContent(image);
    const identicalFile = this.pathsByHash.get(hash);
    const isLinked = identicalFile !== undefined && tryLink(identicalFile, path);
    if (!isLinked) this.writeAtomically(path, image);
    this.rememberImage(hash, path);
  }

  private rememberImage(hash: string, path: string): void {
    const { pathsByHash } = this;
    // A Map keeps its keys in the order in which they were added, so this moves the hash last.
    pathsByHash.delete(hash);
    pathsByHash.set(hash, path);

    if (pathsByHash.size > MAX_REMEMBERED_IMAGES) {
      const [oldestHash] = pathsByHash.keys();
      pathsByHash.delete(oldestHash);
    }
  }

  private writeAtomically(path: string, content: string | Uint8Array): void {
    const draft = join(this.folder, DRAFT_FILE);
    writeFileSync(draft, content);
    renameSync(draft, path);
  }

  private pathOf({ z, x, y }: TileId): string {
    return join(this.folder, String(z), String(x), `${y}.${this.extension}`);
  }
}

/** A folder with tiles and no metadata file gives empty metadata, so it is not taken for new. */
function readMetadata(folder: string): Metadata | undefined {
  const path = join(folder, METADATA_FILE);
  if (existsSync(path)) return JSON.parse(readFileSync(path, 'utf8')) as Metadata;

  const hasZoomFolders = readdirSync(folder).some((name) => /^\d+$/.test(name));
  return hasZoomFolders ? {} : undefined;
}

/** Linking fails if the file system has no hard links, or the file has as many as it can have. */
function tryLink(existingPath: string, newPath: string): boolean {
  try {
    linkSync(existingPath, newPath);
    return true;
  } catch {
    return false;
  }
}
