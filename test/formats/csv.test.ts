import { expect, test } from 'vitest';
import renderers, { WindFeature } from '../../examples/wind/wind.js';
import { read } from '../support/read.js';

const CLEAN = 'name,lat,lon,pop\nZürich,47.375,8.55,1200.5\n“Río” €,-22.9,-43.2,30\n';
const PLACES = [
  [8.55, 47.375],
  [-43.2, -22.9],
];
const semicolons = CLEAN.replaceAll(',', ';').replaceAll('.', ',');
const windows1252 = (text) =>
  Buffer.from(text.replace('“', '\x93').replace('”', '\x94').replace('€', '\x80'), 'latin1');

test.each(
  Object.entries({
    clean: CLEAN,
    'with a byte-order mark': `\ufeff${CLEAN}`,
    'in UTF-16 with tabs': Buffer.from(`\ufeff${CLEAN.replaceAll(',', '\t')}`, 'utf16le'),
    'in big-endian UTF-16 with no mark': Buffer.from(CLEAN, 'utf16le').swap16(),
    'in Windows-1252': windows1252(CLEAN),
    'with one stray byte': Buffer.concat([
      Buffer.from('name,lat,lon,pop\nZ\xfc', 'latin1'),
      Buffer.from(CLEAN.split('ü')[1]),
    ]),
    'with CRLF': CLEAN.replaceAll('\n', '\r\n'),
    'with CR': CLEAN.replaceAll('\n', '\r'),
    'with semicolons and decimal commas': semicolons,
    "with Excel's sep= line": `sep=;\n${semicolons}`,
    'with bars': CLEAN.replaceAll(',', '|'),
    'with quoted decimal commas': semicolons.replace(/[^;\n]+/g, '"$&"').replaceAll(';', ','),
    'with a space before each quote': CLEAN.replace(/[^,\n]+/g, '"$&"').replaceAll(',', ', '),
    'with a title and empty rows': `Towns, by lat and long,,,\n,,,\n# positions as lat, lon\n\n${CLEAN.replaceAll('\n', '\n,,,\n\n')}`,
    'with thousands marked': CLEAN.replace('1200.5', '"1,200.5"'),
    'with trailing delimiters': CLEAN.replaceAll('\n', ',,\n'),
    'with its header repeated': CLEAN.replace('“', 'name,lat,lon,pop\n“'),
  }),
)('a table %s reads the same', async (_, content) => {
  const { coordinates, properties, warnings } = await read(content);
  expect([coordinates, warnings]).toEqual([PLACES, []]);
  expect(properties.map(({ name, pop }) => [name, pop])).toEqual([
    ['Zürich', 1200.5],
    ['“Río” €', 30],
  ]);
});

test.each([
  'LATITUDE,LONGITUDE',
  'Lat (°N), Long. (°E)',
  'stop_lat,stop_lon',
  'decimalLatitude,decimalLongitude',
  'Y,X',
  'POINT_Y,POINT_X',
  'Breitengrad,Längengrad',
  'latitud,longitud',
  'GPSLatitude,GPSLongitude',
  'lat_wgs84,lng_wgs84',
  '緯度,経度',
])('the header %s is known', async (header) => {
  expect((await read(`${header},latency,long name\n47.375,8.55,3,a\n`)).coordinates).toEqual([
    PLACES[0],
  ]);
});

test.each([
  [`47°22'30"N`, `8°33'0"W`],
  ['47° 22.5′ N', '8° 33′ W'],
  ['N47 22 30', 'W008 33 00'],
  ['47:22:30', '-8:33'],
  ['47.375N', '8.55 w'],
  ['47d22m30s', '8d33m00sW'],
  ['4722.500N', '00833.000W'],
  ['+47,375°', '−8,55°'],
  ["'47.375", '="-8.55"'],
  ['4.7375E1', '-855e-2'],
  ['47-22-30N', '8-33-00W'],
  ['8.55W', '47.375N'],
  ['４７．３７５', '(8.55)'],
  ['47.375', '8.55-'],
])('%s and %s are degrees', async (lat, lon) => {
  expect((await read(`lat\tlon\n${lat}\t${lon}`)).coordinates).toEqual([[-8.55, 47.375]]);
});

test.each([
  ['location', '"(47.375, 8.55)"'],
  ['lon_lat', '8.55 47.375'],
  ['LatLng', '"47.375,8.55"'],
  ['coordinates', '"[8.55, 47.375]"'],
  ['GPS', `47°22'30"N 8°33'E`],
])('one column, %s, can have both', async (name, cell) => {
  expect((await read(`id,${name}\n1,${cell}`)).coordinates).toEqual([PLACES[0]]);
});

test.each([
  ['POINT Z (1 2 3)', 'Point', [1, 2, 3]],
  ['pointzm(1 2 3 NaN)', 'Point', [1, 2, 3]],
  [
    'MULTIPOINT (1 2, 3 4)',
    'MultiPoint',
    [
      [1, 2],
      [3, 4],
    ],
  ],
  [
    'MultiPoint ((1 2), (3 4))',
    'MultiPoint',
    [
      [1, 2],
      [3, 4],
    ],
  ],
  [
    'LINESTRING M (1 2 9, 3 4 9)',
    'LineString',
    [
      [1, 2, 9],
      [3, 4, 9],
    ],
  ],
  [
    'MULTIPOLYGON (((0 0,1 0,1 1)), EMPTY)',
    'MultiPolygon',
    [
      [
        [
          [0, 0],
          [1, 0],
          [1, 1],
        ],
      ],
    ],
  ],
  ['SRID=32633;POINT(500000 0)', 'Point', [15, 0]],
  ['0101000020E6100000000000000000F03F0000000000000040', 'Point', [1, 2]],
  ['{""type"": ""Point"", ""coordinates"": [1, 2]}', 'Point', [1, 2]],
])('%s is a geometry, in quotes or not', async (cell, type, coordinates) => {
  for (const written of cell[0] === '{' ? [`"${cell}"`] : [`"${cell}"`, cell]) {
    expect(await read(`id,the_geom,name\n1,${written},a`)).toMatchObject({
      geometries: [{ type, coordinates }],
      properties: [{ id: 1, name: 'a' }],
    });
  }
});

test('odd rows are counted by their true lines, past a cell of several lines and an open quote', async () => {
  const { properties, warnings } = await read(
    'Title\r\n\r\nname,lat,lon\r\n"two\r\nlines",1,1\r\nb,,\r\nc,north,2\r\n"open,3\r\nd,4,4\r\n"e",141.9,5\r\nf,N/A,1\r\ng,6,6',
  );
  expect(properties.map(({ name }) => name)).toEqual(['two\nlines', 'd', 'g']);
  expect(warnings).toEqual([
    'data: skipped 2 lines (6, 11): it has no "lon"',
    'data: skipped line 7: "north" in "lat" is not a coordinate',
    'data: skipped line 8: a quote is not closed',
    expect.stringMatching(/^data: skipped line 10: latitude 141.9 is out of range.*--swap-axes$/),
  ]);
});

test('a long table keeps every row, whatever falls at the edge of a chunk', async () => {
  const { properties, warnings } = await read(
    `lon,lat,note\n${Array.from({ length: 9000 }, (_, i) => `1,2,"row\n${i}, ""quoted"""`).join('\n')}\nx,2,`,
  );
  expect(properties.map(({ note }) => note)).toEqual(
    Array.from({ length: 9000 }, (_, i) => `row\n${i}, "quoted"`),
  );
  expect(warnings).toEqual([expect.stringContaining('line 18002')]);
});

test('codes stay text, and no value in a column of numbers is null', async () => {
  expect((await read('x,y,zip,n\n1,1,01001,NA\n2,2,60601,7')).properties).toMatchObject([
    { zip: '01001', n: null },
    { zip: '60601', n: 7 },
  ]);
});

test.each([
  [
    'pickup_lat,pickup_lon,drop_lat,drop_lon\n1,2,3,4',
    /"pickup_lon" or "drop_lon".*--lon-column/,
    { lonColumn: 'DROP_LON', latColumn: 'drop_lat' },
    [4, 3],
  ],
  [
    'a,b\n1,2',
    /the columns are "a", "b".*--lon-column/,
    { lonColumn: 'b', latColumn: 'a' },
    [2, 1],
  ],
  ['1.5,2.5\n3,4', /--lon-column/, { lonColumn: '2', latColumn: '1' }, [2.5, 1.5]],
  [
    'lon,lat\n35,139\n34,135\n43,141\n51,0',
    /lines \(2, 3, 4\): latitude 139 .*--swap-axes/,
    { swapAxes: true },
    [139, 35],
  ],
  [
    'Easting;Northing\n500 000,0;0',
    /not a longitude and latitude.*--source-crs/,
    { sourceCrs: 'EPSG:32633' },
    [15, 0],
  ],
])('%j is ambiguous until an option settles it', async (content, message, options, first) => {
  await expect(read(content)).rejects.toThrow(message);
  expect((await read(content, options)).coordinates[0]).toEqual(first);
});

test('a doubtful code page is a warning that names the flag', async () => {
  const moscow = Buffer.from('name,x,y\n\xcc\xee\xf1\xea\xe2\xe0,1,2', 'latin1');
  expect((await read(moscow)).warnings).toEqual([expect.stringContaining('--encoding')]);
  expect(await read(moscow, { encoding: 'cp1251' })).toMatchObject({
    properties: [{ name: 'Москва' }],
    warnings: [],
  });
});

test("a featureClass column gives the user's class", async () => {
  const {
    features: [wind],
  } = await read('featureClass,lon,lat,speed\nwind,1,2,3', {}, renderers);
  expect([wind instanceof WindFeature, wind.properties.speed]).toEqual([true, 3]);
});

test.each([
  'Latitude (°N),Longitude (°W)\n47.375,8.55',
  'lat,lat_dir,lon,lon_dir,facing\n47.375,N,8.55,W,S',
  'LatD,LatM,LatS,NS,LonD,LonM,LonS,EW\n47,22,30,N,8,33,0,W',
  '"lat"\t"lon"\n"1"\t47.375\t-8.55',
  'name   lat     lon\n  A    47.375  -8.55',
  'lat,lon\n472230N,0083300W',
  'location\n"1 Main St\nTown\n(47.375, -8.55)"',
  'name,boundary\nA,\nB,POINT(-8.55 47.375)',
  'name,pop,lat,lon\nWashington, DC,7,38.9,-77.0\nb,1,47.375,-8.55',
])('%j has one place, in the west', async (content) => {
  expect((await read(content)).coordinates).toEqual([[-8.55, 47.375]]);
});

test('numbers keep their decimal mark beside a unit, or a word', async () => {
  const rows = ['1,125%;246.000', '12,5%;3.645.000', '1%;k.A.', '2%;1', '3%;2'];
  expect(
    (
      await read(`lat;lon;share;pop\n${rows.map((row) => `1,5;2,5;${row}`).join('\n')}`)
    ).properties.slice(0, 3),
  ).toMatchObject([
    { share: 1.125, pop: 246_000 },
    { share: 12.5, pop: 3_645_000 },
    { pop: 'k.A.' },
  ]);
});
