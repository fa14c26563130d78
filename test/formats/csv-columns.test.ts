import { describe, expect, test } from 'vitest';
import { read } from '../support/read.js';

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
])('the columns %s are found, beside others with similar names', async (header) => {
  const { coordinates } = await read(`${header},latency,long name\n47.375,8.55,3,a\n`);
  expect(coordinates).toEqual([[8.55, 47.375]]);
});

test.each([
  ['location', '"(47.375, 8.55)"'],
  ['lon_lat', '8.55 47.375'],
  ['LatLng', '"47.375,8.55"'],
  ['coordinates', '"[8.55, 47.375]"'],
  ['GPS', `47°22'30"N 8°33'E`],
])('a column named %s can hold both coordinates, as %s', async (name, cell) => {
  const { coordinates } = await read(`id,${name}\n1,${cell}`);
  expect(coordinates).toEqual([[8.55, 47.375]]);
});

const LAYOUTS = {
  'hemispheres in the header': 'Latitude (°N),Longitude (°W)\n47.375,8.55',
  'columns for hemispheres': 'lat,lat_dir,lon,lon_dir,facing\n47.375,N,8.55,W,S',
  'columns for minutes and seconds': 'LatD,LatM,LatS,NS,LonD,LonM,LonS,EW\n47,22,30,N,8,33,0,W',
  "R's unnamed row numbers": '"lat"\t"lon"\n"1"\t47.375\t-8.55',
  'columns lined up with spaces': 'name   lat     lon\n  A    47.375  -8.55',
  'degrees, minutes and seconds run together': 'lat,lon\n472230N,0083300W',
  'an address above the position': 'location\n"1 Main St\nTown\n(47.375, -8.55)"',
  'WKT below a blank cell': 'name,boundary\nA,\nB,POINT(-8.55 47.375)',
  'a row shifted by a comma': 'name,pop,lat,lon\nWashington, DC,7,38.9,-77.0\nb,1,47.375,-8.55',
};

test.each(Object.entries(LAYOUTS))('a table with %s gives one place', async (_layout, table) => {
  const { coordinates } = await read(table);
  expect(coordinates).toEqual([[-8.55, 47.375]]);
});

describe.each([
  {
    problem: 'two pairs of coordinates',
    table: 'pickup_lat,pickup_lon,drop_lat,drop_lon\n1,2,3,4',
    message: /"pickup_lon" or "drop_lon".*--lon-column/,
    options: { lonColumn: 'DROP_LON', latColumn: 'drop_lat' },
    firstPosition: [4, 3],
  },
  {
    problem: 'unknown column names',
    table: 'a,b\n1,2',
    message: /the columns are "a", "b".*--lon-column/,
    options: { lonColumn: 'b', latColumn: 'a' },
    firstPosition: [2, 1],
  },
  {
    problem: 'no header',
    table: '1.5,2.5\n3,4',
    message: /--lon-column/,
    options: { lonColumn: '2', latColumn: '1' },
    firstPosition: [2.5, 1.5],
  },
  {
    problem: 'swapped axes',
    table: 'lon,lat\n35,139\n34,135\n43,141\n51,0',
    message: /lines \(2, 3, 4\): latitude 139 .*--swap-axes/,
    options: { swapAxes: true },
    firstPosition: [139, 35],
  },
  {
    problem: 'projected coordinates',
    table: 'Easting;Northing\n500 000,0;0',
    message: /not a longitude and latitude.*--source-crs/,
    options: { sourceCrs: 'EPSG:32633' },
    firstPosition: [15, 0],
  },
])('a table with $problem', ({ table, message, options, firstPosition }) => {
  test('is refused with an error that names the flag to use', async () => {
    await expect(read(table)).rejects.toThrow(message);
  });

  test('is read once the option is given', async () => {
    const { coordinates } = await read(table, options);
    expect(coordinates[0]).toEqual(firstPosition);
  });
});
