// Writers of small data files, from the formats' specifications.
import { serialize } from 'flatgeobuf/lib/mjs/geojson.js';
import { strToU8, zipSync } from 'fflate';

export const zip = (files) =>
  zipSync(
    Object.fromEntries(
      Object.entries(files).map(([name, content]) => [
        name,
        typeof content === 'string' ? strToU8(content) : content,
      ]),
    ),
  );
export const flatgeobuf = (features, epsg) =>
  serialize({ type: 'FeatureCollection', features }, epsg);
export const kml = (content) =>
  `<?xml version="1.0"?>\n<kml xmlns="http://www.opengis.net/kml/2.2"><Document>\n${content}\n</Document></kml>`;
export const gpx = (content) => `<?xml version="1.0"?>\n<gpx version="1.1">\n${content}\n</gpx>`;

const ints = (...values) => Buffer.from(Int32Array.from(values).buffer);
const doubles = (...values) => Buffer.from(Float64Array.from(values).buffer);

/** A shape is null, a position, or a list of rings. */
export function shp(shapes) {
  const records = shapes.map((shape, i) => {
    const rings = Array.isArray(shape?.[0]) && shape;
    const starts = rings && rings.map((_, ring) => rings.slice(0, ring).flat().length);
    const body = Buffer.concat(
      !shape
        ? [ints(0)]
        : rings
          ? [
              ints(5),
              doubles(0, 0, 0, 0),
              ints(rings.length, rings.flat().length, ...starts),
              doubles(...rings.flat(2)),
            ]
          : [ints(shape.length > 2 ? 11 : 1), doubles(...shape)],
    );
    return Buffer.concat([ints(i + 1, body.length / 2).swap32(), body]);
  });
  return Buffer.concat([
    ints(9994, 0, 0, 0, 0, 0, 50 + Buffer.concat(records).length / 2).swap32(),
    ints(1000, 1),
    Buffer.alloc(64),
    ...records,
  ]);
}

/** A table with a text column NAME and a number column POP. Names are written a byte to a character, and "*" marks a deleted row. */
export function dbf(rows, driver = 0) {
  const field = (name, type) =>
    Buffer.from(`${name.padEnd(11, '\0')}${type}\0\0\0\0\x10`.padEnd(32, '\0'), 'latin1');
  const header = Buffer.concat([ints(3, rows.length, 97 + (33 << 16)), Buffer.alloc(20)]);
  header[29] = driver;
  return Buffer.concat([
    header,
    field('NAME', 'C'),
    field('POP', 'N'),
    Buffer.from(
      `\r${rows.map(([name, pop = '']) => `${name === '*' ? '*' : ' '}${name.padEnd(16)}${String(pop).padStart(16)}`).join('')}`,
      'latin1',
    ),
  ]);
}

export const BRITISH_GRID =
  'PROJCS["British_National_Grid",GEOGCS["GCS_OSGB_1936",DATUM["D_OSGB_1936",SPHEROID["Airy_1830",6377563.396,299.3249646]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]],PROJECTION["Transverse_Mercator"],PARAMETER["False_Easting",400000.0],PARAMETER["False_Northing",-100000.0],PARAMETER["Central_Meridian",-2.0],PARAMETER["Scale_Factor",0.9996012717],PARAMETER["Latitude_Of_Origin",49.0],UNIT["Meter",1.0]]';
