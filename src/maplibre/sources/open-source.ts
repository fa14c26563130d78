import { ImageFeature } from '../../../features/image-feature.js';
import { decodeImage } from '../../sources/decode-image.js';
import { MemorySource } from '../../sources/memory-source.js';
import { redactUrl } from '../../sources/redact-url.js';
import { openArchive } from '../../sources/tiles/open-archive.js';
import type { SourceContext } from '../load-context.js';
import { openGeoJSON } from './geojson.js';
import { openRasterTiles } from './raster.js';
import { shareAmongLayers, type SourceJSON, type StyleSource } from './style-source.js';
import { warnOfMissingFolder } from './tile-warnings.js';
import { openVectorTiles } from './vector.js';

/** Opens one of a style's sources. Tiles are not loaded until a view needs them. */
export async function openSource(json: SourceJSON, context: SourceContext): Promise<StyleSource> {
  const { base, fetcher, warn } = context;
  switch (json.type) {
    case 'geojson':
      return openGeoJSON(json, context);

    case 'image': {
      if (!json.url) {
        warn('drew nothing of it, since it has no "url"');
        return shareAmongLayers(new MemorySource([]), json.attribution);
      }

      const url = fetcher.resolve(json.url, base);
      const bytes = await fetcher.need(url);
      const image = await decodeImage(bytes, redactUrl(url), fetcher.platform);
      // Validation has made sure that an image source has coordinates.
      const feature = new ImageFeature({ image, corners: json.coordinates! });
      return shareAmongLayers(new MemorySource([feature]), json.attribution);
    }

    case 'vector':
    case 'raster':
    case 'raster-dem': {
      const archive = await openArchive(json, base, fetcher);
      warnOfMissingFolder(archive, context);
      if (json.type !== 'vector') return openRasterTiles(json, archive, context);
      return openVectorTiles(json, archive, context);
    }

    default:
      warn(`ignored it: a source of type "${json.type}" is not drawn`);
      return shareAmongLayers(new MemorySource([]), json.attribution);
  }
}
