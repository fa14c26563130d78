import { haveSameContent, type Painter, type TileContent, type WaitingWork } from './painter.js';
import { Shared } from './shared.js';

/** What to build each of a tile's bands from. A band that is still loading has `undefined`. */
export type BandContents = readonly (TileContent | undefined)[];

/** What a painter has built for one band of a tile, and what that was built from. */
interface BandBuild {
  readonly content: TileContent;
  /** The painter's picture or meshes. An empty band over another needs none. */
  readonly output: Shared<unknown> | undefined;
}

/** All that has been built for a tile. */
export interface TileBuild {
  /** A band that has yet to be built for the first time has `undefined`. */
  readonly bands: readonly (BandBuild | undefined)[];
  /** Whether every band has been built. */
  readonly isWhole: boolean;
  /** The time that it shows, or `undefined` if nothing in it moves. */
  readonly timeMs: number | undefined;
}

/** Whether a build has all the bands that have loaded, as they are now. */
export function isBuiltFrom(build: TileBuild | undefined, contents: BandContents): boolean {
  if (build && build.bands.length !== contents.length) return contents.every((content) => !content);
  return contents.every((content, index) => {
    const band = build?.bands[index];
    return !content || (band !== undefined && haveSameContent(band.content, content));
  });
}

/** Builds the bands that have changed, and shares the others with the previous build. */
export function* buildBands(
  painter: Painter,
  contents: BandContents,
  previous: TileBuild | undefined,
): WaitingWork<TileBuild['bands']> {
  const bands: (BandBuild | undefined)[] = [];
  let isFinished = false;
  try {
    for (const [index, content] of contents.entries()) {
      const old = previous?.bands[index];
      if (!content || (old && haveSameContent(old.content, content))) {
        old?.output?.retain();
        bands.push(old);
      } else if (index > 0 && content.layers.length === 0) {
        bands.push({ content, output: undefined });
      } else {
        const built = yield* painter.buildTile(content, old?.output?.value);
        bands.push({ content, output: new Shared(built, () => painter.freeTile(built)) });
      }
    }
    isFinished = true;
    return bands;
  } finally {
    // Work that is given up ends here too.
    if (!isFinished) freeBands(bands);
  }
}

export function freeBands(bands: TileBuild['bands']): void {
  for (const band of bands) {
    band?.output?.release();
  }
}

/** The painter's outputs for all of a build's bands. */
export function outputsOf({ bands }: TileBuild): unknown[] {
  return bands.flatMap((band) => (band?.output ? [band.output.value] : []));
}
