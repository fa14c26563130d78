// A Vite plugin that makes the module "virtual:epsg", a cut-down copy of the EPSG registry.
//
// The module's default export is text with a line for each coordinate system: its code, a PROJ
// string and its area of use, with tabs between. Its export `datums` lists, for each geographic
// system, `[the system's name, the datum's name, the datum's shift to WGS 84]`.
import { readFileSync } from 'node:fs';
import PROJ4_DATUMS from 'proj4/lib/constants/Datum.js';

const MODULE_ID = 'virtual:epsg';
/** By convention, a leading null character tells other plugins that no such file exists. */
const RESOLVED_MODULE_ID = `\0${MODULE_ID}`;

/** PROJ parameters that name a grid file, concern heights, or make no difference. */
const UNUSED_PARAMETERS =
  / \+(no_defs|type=crs|wktext|nadgrids=[^@]\S*|geoidgrids=\S+|geoid_crs=\S+|vunits=\S+)/g;

/** Matches a PROJ string whose shift has no rotation, or that names a datum or an optional grid. */
const TRUSTED_SHIFT = /towgs84=([^,]*,){2}[^, ]*(,0,0,0,0)?( |$)|datum=|nadgrids/;

const EPSG_CODE_IN_WKT = /(?:AUTHORITY|ID)\["EPSG","?(\d+)/g;

/** The datums that proj4's table lists by name. It lists the rest as "EPSG_" and a code. */
const PROJ4_DATUM_NAMES = { 4277: 'osgb36', 4314: 'potsdam', 4272: 'nzgd49', 4149: 'ch1903' };

/** NAD27 takes its usual shift for the contiguous United States. */
const NAD27 = { code: '4267', shift: '-8,160,176' };

/** The Helmert parameters for an EPSG code, as the value of `+towgs84`, if they are known. */
function findShift(code) {
  if (code === NAD27.code) return NAD27.shift;
  const datum = PROJ4_DATUMS[PROJ4_DATUM_NAMES[code]] ?? PROJ4_DATUMS[`EPSG_${code}`];
  return datum?.towgs84;
}

/**
 * A system's PROJ string. Shift grids are large files, so in place of a grid a datum gets its
 * Helmert parameters, which are good to a few metres.
 */
function toProjString({ proj4, wkt, code }) {
  const definition = proj4.replace(UNUSED_PARAMETERS, '');
  if (TRUSTED_SHIFT.test(definition)) return definition;

  // Either there is no shift, or it has rotations. Some of epsg-index's rotations have the wrong
  // sign or unit, so proj4's own table comes first.
  const codesInWkt = Array.from((wkt ?? '').matchAll(EPSG_CODE_IN_WKT), (match) => match[1]);
  const shift = [code, ...codesInWkt].map(findShift).find(Boolean);
  if (!shift) return definition;

  const withoutShift = definition.replace(/ \+towgs84=\S+/, '');
  return `${withoutShift} +towgs84=${shift}`;
}

/** Leaves out geocentric and vertical systems, and those whose angles are in grads. */
function isSupported({ proj4, kind, unit }) {
  return Boolean(proj4) && !/GEOCEN|VERT/.test(kind) && unit !== 'grad';
}

function toTableLine(system) {
  const [north, west, south, east] = system.bbox ?? [];
  const hasArea = north !== south;
  const areaOfUse = hasArea ? [west, south, east, north].join(',') : '';
  return [system.code, toProjString(system), areaOfUse].join('\t');
}

function listDatums(systems) {
  const datums = [];
  for (const system of systems) {
    if (system.kind !== 'CRS-GEOGCRS' || !system.proj4 || !system.wkt) continue;

    const datumName = /DATUM\["([^"]*)/.exec(system.wkt)?.[1] ?? '';
    const shift = /towgs84=(\S+)/.exec(toProjString(system))?.[1];
    if (shift) datums.push([system.name, datumName, shift]);
  }
  return datums;
}

function generateModule() {
  const indexFile = new URL(import.meta.resolve('epsg-index/all.json'));
  const systemsByCode = JSON.parse(readFileSync(indexFile, 'utf8'));
  const systems = Object.values(systemsByCode);

  // Every line has a line break on both sides, so that a search for any code works alike.
  const lines = systems.filter(isSupported).map(toTableLine);
  const table = `\n${lines.join('\n')}\n`;
  const datums = listDatums(systems);
  return (
    `export default ${JSON.stringify(table)};\n` +
    `export const datums = ${JSON.stringify(datums)};`
  );
}

/** The plugin, for vite.config.ts. */
export const epsgTable = {
  name: 'epsg-table',
  resolveId: (id) => (id === MODULE_ID ? RESOLVED_MODULE_ID : undefined),
  load: (id) => (id === RESOLVED_MODULE_ID ? generateModule() : undefined),
};
