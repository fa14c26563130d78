import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { feature } from 'topojson-client';

/** A user's project, with the files that npm would pack and only the dependencies that Burin declares. */
export function projectWithBurin() {
  const project = mkdtempSync(join(tmpdir(), 'burin-project-'));
  const link = (target, path) => {
    mkdirSync(dirname(join(project, path)), { recursive: true });
    symlinkSync(target, join(project, path));
  };
  const { dependencies, files, bin } = JSON.parse(readFileSync('package.json', 'utf8'));
  for (const file of [...files, 'package.json'])
    cpSync(file, join(project, 'node_modules/burin', file), { recursive: true });
  for (const name of Object.keys(dependencies))
    link(resolve('node_modules', name), `node_modules/${name}`);
  link(`../burin/${bin.burin}`, 'node_modules/.bin/burin');
  execFileSync('chmod', ['+x', join(project, 'node_modules/burin', bin.burin)]);

  const atlas = JSON.parse(readFileSync('node_modules/us-atlas/counties-10m.json', 'utf8'));
  const counties = feature(atlas, atlas.objects.counties).features.filter(({ id }) =>
    id.startsWith('17'),
  );
  writeFileSync(
    join(project, 'counties.geojson'),
    JSON.stringify({ type: 'FeatureCollection', features: counties }),
  );
  writeFileSync(
    join(project, 'towns.csv'),
    'name,region,population,lat,lon\nLyon,south,522000,45.76,4.84\nLille,north,236000,50.63,3.06\nNice,south,348000,43.7,7.27\n',
  );
  writeFileSync(
    join(project, 'style.json'),
    readFileSync('demo/streets.json', 'utf8').replace('../node_modules', resolve('node_modules')),
  );
  cpSync(
    'node_modules/@expo-google-fonts/noto-sans-arabic/400Regular/NotoSansArabic_400Regular.ttf',
    join(project, 'NotoSansArabic.ttf'),
  );
  for (const folder of ['demo', 'node_modules/us-atlas', 'node_modules/@mapbox/mvt-fixtures'])
    link(resolve(folder), folder);
  mkdirSync(join(project, 'docs/gallery'), { recursive: true });
  cpSync('examples', join(project, 'examples'), { recursive: true });
  return project;
}
