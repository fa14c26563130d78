import { extname } from 'node:path';
import { writeWhole } from '../node/files.js';
import type { Georeference } from '../node/render-options.js';
import { escapeXml } from '../surfaces/svg/svg-syntax.js';

/**
 * Writes the files that georeference an image, beside it. The coordinate system is written twice:
 * GDAL, and so QGIS, reads it from the .aux.xml, and other programs from the .prj.
 */
export async function writeSidecarFiles(
  imagePath: string,
  { worldFile, crs, wkt }: Georeference,
): Promise<void> {
  const extension = extname(imagePath);
  const stem = imagePath.slice(0, imagePath.length - extension.length);
  const auxXml = `<PAMDataset>\n  <SRS>${escapeXml(crs)}</SRS>\n</PAMDataset>\n`;

  await writeWhole(stem + worldFileExtension(extension), Buffer.from(worldFile));
  await writeWhole(`${stem}.prj`, Buffer.from(wkt));
  await writeWhole(`${imagePath}.aux.xml`, Buffer.from(auxXml));
}

/** By convention it is the first and last letters of the image's, and a "w": .png gives .pgw. */
function worldFileExtension(imageExtension: string): string {
  const letters = imageExtension.slice(1);
  if (letters.length < 3) return '.wld';
  return `.${letters[0]}${letters.at(-1)}w`;
}
