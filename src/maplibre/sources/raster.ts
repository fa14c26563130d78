import { decodeImage } from '../../sources/decode-image.js';
import type { Fetcher } from '../../sources/fetcher.js';
import type { DecodeImageOptions } from '../../sources/platform.js';
import type { Archive } from '../../sources/tiles/archive.js';
import { RasterSource } from '../../sources/tiles/raster-source.js';
import type { HeightEncoding, RasterTile } from '../../sources/tiles/raster-tile.js';
import type { TileLoader } from '../../sources/tiles/tile-cache.js';
import { TileSet } from '../../sources/tiles/tile-set.js';
import type { SourceContext } from '../load-context.js';
import { shareAmongLayers, type SourceJSON, type StyleSource } from './style-source.js';
import { describeGap } from './tile-warnings.js';

/** Tiles of this size are at their natural size when their level equals the view's zoom. */
const STANDARD_TILE_SIZE_PX = 512;

const TERRARIUM_ENCODING: HeightEncoding = {
  redFactor: 256,
  greenFactor: 1,
  blueFactor: 1 / 256,
  baseShift: 32768,
};

const MAPBOX_ENCODING: HeightEncoding = {
  redFactor: 6553.6,
  greenFactor: 25.6,
  blueFactor: 0.1,
  baseShift: 10000,
};

/** Opens a source of type `raster` or `raster-dem`. */
export function openRasterTiles(
  json: SourceJSON,
  archive: Archive,
  context: SourceContext,
): StyleSource {
  const { info } = archive;
  const hasHeights = json.type === 'raster-dem';
  // Tiles of half the standard size are taken from one level deeper.
  const levelOffset = Math.log2(STANDARD_TILE_SIZE_PX / (info.tileSize ?? STANDARD_TILE_SIZE_PX));
  const tiles = new TileSet({
    info,
    levelForZoom: (zoom) => Math.round(zoom + levelOffset),
    load: createLoader(archive, context.fetcher, { isData: hasHeights }),
    isSparse: true,
    describeGap: (gap) => describeGap(gap, archive, context),
  });

  const encoding = hasHeights ? chooseEncoding(info.encoding, json) : undefined;
  return shareAmongLayers(new RasterSource(tiles, encoding), info.attribution);
}

function createLoader(
  archive: Archive,
  fetcher: Fetcher,
  options: DecodeImageOptions,
): TileLoader<RasterTile> {
  return async (id, signal, pixelRatio) => {
    const bytes = await archive.read(id, signal, pixelRatio);
    if (!bytes?.length) return undefined;

    const bitmap = await decodeImage(bytes, archive.nameOf(id), fetcher.platform, options);
    return { ...id, bitmap };
  };
}

function chooseEncoding(name: string | undefined, json: SourceJSON): HeightEncoding {
  if (name === 'terrarium') return TERRARIUM_ENCODING;
  if (name !== 'custom') return MAPBOX_ENCODING;

  const { redFactor = 1, greenFactor = 1, blueFactor = 1, baseShift = 0 } = json;
  return { redFactor, greenFactor, blueFactor, baseShift };
}
