import { extname } from 'node:path';
import type { Georeference } from '../node/render-options.js';
import { escapeXml } from '../surfaces/svg/svg-syntax.js';

/** The files that georeference an image, by their paths. GDAL, and so QGIS, takes the system from the .aux.xml, and others from the .prj. */
export function sidecarsOf(
  image: string,
  { worldFile, crs, wkt }: Georeference,
): [path: string, text: string][] {
  const extension = extname(image);
  const stem = image.slice(0, image.length - extension.length);
  return [
    [`${stem}.${extension.length > 3 ? `${extension[1]}${extension.at(-1)}w` : 'wld'}`, worldFile],
    [`${stem}.prj`, wkt],
    [`${image}.aux.xml`, `<PAMDataset>\n  <SRS>${escapeXml(crs)}</SRS>\n</PAMDataset>\n`],
  ];
}
