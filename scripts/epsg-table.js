// A Vite plugin whose module "virtual:epsg" is the EPSG registry, cut down to a line for each code:
// the code, a PROJ string and the area of use, with tabs between. It also has the names and shift of each datum.
import { readFileSync } from 'node:fs';
import DATUMS from 'proj4/lib/constants/Datum.js';

export const epsgTable = {
  name: 'epsg-table',
  resolveId: (id) => (id === 'virtual:epsg' ? `\0${id}` : undefined),
  load(id) {
    if (id !== '\0virtual:epsg') return undefined;
    const systems = Object.values(
      JSON.parse(readFileSync(new URL(import.meta.resolve('epsg-index/all.json')), 'utf8')),
    );
    const lines = systems
      .filter(({ proj4, kind, unit }) => proj4 && !/GEOCEN|VERT/.test(kind) && unit !== 'grad')
      .map((system) => {
        const [north, west, south, east] = system.bbox ?? [];
        return [
          system.code,
          definitionOf(system),
          north === south ? '' : [west, south, east, north],
        ].join('\t');
      });
    const datums = systems
      .filter(({ kind, proj4, wkt }) => kind === 'CRS-GEOGCRS' && proj4 && wkt)
      .map((system) => [
        system.name,
        /DATUM\["([^"]*)/.exec(system.wkt)?.[1] ?? '',
        /towgs84=(\S+)/.exec(definitionOf(system))?.[1],
      ]);
    return `export default ${JSON.stringify(`\n${lines.join('\n')}\n`)};\nexport const datums = ${JSON.stringify(datums.filter(([, , shift]) => shift))};`;
  },
};

/** Shift grids are large files. In place of one, a datum gets its Helmert parameters, which are good to a few metres. */
function definitionOf({ proj4, wkt, code }) {
  const plain = proj4.replace(
    / \+(no_defs|type=crs|wktext|nadgrids=[^@]\S*|geoidgrids=\S+|geoid_crs=\S+|vunits=\S+)/g,
    '',
  );
  // Some of the index's rotations have the wrong sign or unit, so proj4's own table comes first wherever there are any.
  if (/towgs84=([^,]*,){2}[^, ]*(,0,0,0,0)?( |$)|datum=|nadgrids/.test(plain)) return plain;
  const codes = [
    code,
    ...[...(wkt ?? '').matchAll(/(?:AUTHORITY|ID)\["EPSG","?(\d+)/g)].map(([, each]) => each),
  ];
  const named = { 4277: 'osgb36', 4314: 'potsdam', 4272: 'nzgd49', 4149: 'ch1903' };
  const shift = codes
    .map((each) =>
      each === '4267' ? '-8,160,176' : (DATUMS[named[each]] ?? DATUMS[`EPSG_${each}`])?.towgs84,
    )
    .find(Boolean);
  return shift ? `${plain.replace(/ \+towgs84=\S+/, '')} +towgs84=${shift}` : plain;
}
