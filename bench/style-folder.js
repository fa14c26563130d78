// Reads a style folder: a style.json, the files that it names by relative URLs, and a views.json.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';

const DEFAULT_SIZE = [800, 600];

function readJson(file) {
  return JSON.parse(readFileSync(file, 'utf8'));
}

function isStyleFolder(folder) {
  return existsSync(join(folder, 'style.json'));
}

/** With no views.json, the one view is the style's own. */
function readViews(folder) {
  const viewsFile = join(folder, 'views.json');
  const styleFile = join(folder, 'style.json');
  const views = existsSync(viewsFile) ? readJson(viewsFile) : [readJson(styleFile)];

  return views.map((view, i) => {
    const { name = i + 1, center, zoom, bearing = 0, size = DEFAULT_SIZE, pixelRatio = 1 } = view;
    if (!center || zoom === undefined) {
      throw new Error(`${folder}: a view needs a center and a zoom, in views.json or in the style`);
    }
    const [width, height] = size;
    return {
      name: `${basename(folder)}/${name}`,
      styleFile,
      camera: { center, zoom, bearing },
      size: { width, height, pixelRatio },
    };
  });
}

/** The views of a style folder, or of all the style folders in a folder. */
export function listViews(folder) {
  if (isStyleFolder(folder)) return readViews(folder);

  const children = readdirSync(folder).map((name) => join(folder, name));
  const views = children.filter(isStyleFolder).flatMap(readViews);
  if (views.length === 0) throw new Error(`${folder} has no style.json, nor has any folder in it`);
  return views;
}
