// Imitates a user's project in which Burin is installed, for running the examples in the docs.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { feature } from 'topojson-client';

/** A county's id starts with the FIPS code of its state. */
const ILLINOIS_CODE = '17';

const TOWNS_CSV = `name,region,population,lat,lon
Lyon,south,522000,45.76,4.84
Lille,north,236000,50.63,3.06
Nice,south,348000,43.7,7.27
`;

const ARABIC_FONT =
  'node_modules/@expo-google-fonts/noto-sans-arabic/400Regular/NotoSansArabic_400Regular.ttf';

/** The folders of Burin's repository that the examples read from. */
const LINKED_FOLDERS = ['demo', 'node_modules/us-atlas', 'node_modules/@mapbox/mvt-fixtures'];

function readJson(path) {
  return JSON.parse(readFileSync(path, 'utf8'));
}

function createLink(target, path) {
  mkdirSync(dirname(path), { recursive: true });
  symlinkSync(target, path);
}

/** Does what `npm install burin` would do, without the network. */
function installBurin(project) {
  const { dependencies, files, bin } = readJson('package.json');
  const modules = join(project, 'node_modules');

  for (const file of [...files, 'package.json']) {
    cpSync(file, join(modules, 'burin', file), { recursive: true });
  }
  for (const name of Object.keys(dependencies)) {
    createLink(resolve('node_modules', name), join(modules, name));
  }

  createLink(`../burin/${bin.burin}`, join(modules, '.bin/burin'));
  execFileSync('chmod', ['+x', join(modules, 'burin', bin.burin)]);
}

function readIllinoisCounties() {
  const atlas = readJson('node_modules/us-atlas/counties-10m.json');
  const counties = feature(atlas, atlas.objects.counties).features;
  const features = counties.filter(({ id }) => id.startsWith(ILLINOIS_CODE));
  return { type: 'FeatureCollection', features };
}

/** The demo's style, with an absolute path to its tiles so that it works in any folder. */
function readStreetStyle() {
  const style = readFileSync('demo/streets.json', 'utf8');
  return style.replace('../node_modules', resolve('node_modules'));
}

/** Adds the files and folders that the examples name. */
function addExampleFiles(project) {
  writeFileSync(join(project, 'counties.geojson'), JSON.stringify(readIllinoisCounties()));
  writeFileSync(join(project, 'towns.csv'), TOWNS_CSV);
  writeFileSync(join(project, 'style.json'), readStreetStyle());
  cpSync(ARABIC_FONT, join(project, 'NotoSansArabic.ttf'));

  for (const folder of LINKED_FOLDERS) {
    createLink(resolve(folder), join(project, folder));
  }
  mkdirSync(join(project, 'docs/gallery'), { recursive: true });
  cpSync('examples', join(project, 'examples'), { recursive: true });
  cpSync('examples/wind/wind.ts', join(project, 'src/wind.ts'));
}

/**
 * Makes a project in a temporary folder, which the caller has to remove. Of Burin it has only the
 * files that npm would pack, and only the dependencies that package.json declares.
 */
export function projectWithBurin() {
  const project = mkdtempSync(join(tmpdir(), 'burin-project-'));
  installBurin(project);
  addExampleFiles(project);
  return project;
}

/** Adds packages that a user would install beside Burin. */
export function addPackages(project, names) {
  for (const name of names) {
    createLink(resolve('node_modules', name), join(project, 'node_modules', name));
  }
}
