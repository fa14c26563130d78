import { randomBytes } from 'node:crypto';
import { truncateSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { ImageFeature } from 'burin';
import { readFeatures } from 'burin/node';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { BRITISH_GRID, dbf, flatgeobuf, gpx, kml, shp, zip } from '../support/data-files.js';
import { folderWith } from '../support/folder.js';
import { read } from '../support/read.js';

const point = (coordinates, properties = {}) => ({
  type: 'Feature',
  properties,
  geometry: { type: 'Point', coordinates },
});
const [ONE, TWO] = [point([1, 2], { name: 'é' }), point([3, 4], { name: 'b' })].map((each) =>
  JSON.stringify(each),
);
const collection = (members, more = '') =>
  `{"type":"FeatureCollection","features":[\n${members.join(',\n')}\n]${more}}`;
const placemark = (name, geometry, more = '') =>
  `<Placemark><name>${name}</name>${more}${geometry}</Placemark>`;
const kmlPoint = (coordinates) => `<Point><coordinates>${coordinates}</coordinates></Point>`;
const KML = kml(placemark('é', kmlPoint('1,2')) + placemark('b', kmlPoint('3,4')));
const SHAPEFILE = {
  'a.shp': shp([
    [1, 2],
    [3, 4],
  ]),
  'a.dbf': dbf([['é'], ['b']]),
};

const FILES = {
  GeoJSON: collection([ONE, TWO]),
  'GeoJSON in UTF-16': Buffer.from(`\ufeff${collection([ONE, TWO])}`, 'utf16le'),
  'GeoJSON in Latin-1': Buffer.from(collection([ONE, TWO]), 'latin1'),
  'GeoJSON with NaN, a trailing comma, strings and lower case': collection([
    ONE.replace('"é"', '"é","n":NaN,'),
    TWO.replace('[3,4]', '["3","4.0"]').replace('Point', 'point'),
  ]),
  'a list of features': `[${ONE},${TWO}]`,
  'rows of a database': JSON.stringify(
    [ONE, TWO]
      .map((each) => JSON.parse(each))
      .map(({ geometry, properties }) => ({ ...properties, geometry })),
  ),
  'lines of GeoJSON': `\ufeff${ONE}\r\n\r\n${TWO}\r\n`,
  'a GeoJSON text sequence': [ONE, TWO]
    .map((each) => `\x1e${JSON.stringify(JSON.parse(each), null, 1)}\n`)
    .join(''),
  "jq's output": [ONE, TWO].map((each) => JSON.stringify(JSON.parse(each), null, 1)).join('\n'),
  gzip: gzipSync(collection([ONE, TWO])),
  TopoJSON: JSON.stringify({
    type: 'Topology',
    arcs: [],
    objects: {
      all: {
        type: 'GeometryCollection',
        geometries: [ONE, TWO]
          .map((each) => JSON.parse(each))
          .map(({ geometry, properties }) => ({ ...geometry, properties })),
      },
    },
  }),
  GPX: gpx(
    '<wpt lat="2" lon="1"><name>é</name></wpt><wpt lon=\'3,0\' lat=" 4"><name>b</name></wpt>',
  ),
  KML: KML,
  'KML with a prefix, in Latin-1': Buffer.from(
    KML.replace(/<(\/?)(?=\w)/g, '<$1k:').replace('?>', ' encoding="ISO-8859-1"?>'),
    'latin1',
  ),
  KMZ: zip({ 'doc.kml': KML }),
  'a Shapefile zipped on a Mac': zip({
    '__MACOSX/x/._a.shp': 'junk',
    'x/.DS_Store': 'junk',
    'x/A.SHP': SHAPEFILE['a.shp'],
    'x/a.Dbf': SHAPEFILE['a.dbf'],
    'x/notes.txt': 'a,b',
  }),
  FlatGeobuf: flatgeobuf([ONE, TWO].map((each) => JSON.parse(each))),
  CSV: 'name,wkt\né,POINT (1 2)\nb,POINT (3 4)',
};

test.each(Object.entries(FILES))(
  '%s is known by its content, under a wrong name',
  async (_, content) => {
    const { coordinates, properties, warnings } = await read({ 'wrong.txt': content });
    expect([coordinates, properties.map(({ name, NAME }) => name ?? NAME), warnings]).toEqual([
      [
        [1, 2],
        [3, 4],
      ],
      ['é', 'b'],
      [],
    ]);
  },
);

describe('one odd record is skipped', () => {
  test.each([
    [
      collection([ONE, '{"type":"Feature" "geometry":null}', TWO]),
      /feature 2 at line 3: not valid JSON/,
    ],
    [`${ONE}\n\n${ONE.slice(0, 40)}\n${TWO}`, /line 3: not valid JSON/],
    [`${ONE.slice(0, 40)}\n${ONE}\n${TWO}`, /line 1: not valid JSON/],
    [
      KML.replace('<Placemark>', '\n<Placemark><name></Point></Placemark><Placemark>'),
      /line 4: it is not well-formed/,
    ],
    [
      KML.replace(
        '<Placemark>',
        '<NetworkLink><Link><href>more.kml</href></Link></NetworkLink><Placemark>',
      ),
      /line 3: a NetworkLink is not followed/,
    ],
    [
      KML.replace('<Placemark>', `${placemark('', kmlPoint(',48.1,0'))}<Placemark>`),
      /line 3: its geometry is null/,
    ],
    [zip({ 'a.gpx': FILES.GPX, 'more.csv': FILES.CSV }), /ignored more.csv; name it with --layer/],
    [FILES.GPX.replace('<wpt', '\n\n<wpt lat="" lon=""/><wpt'), /line 5: a wpt has no usable/],
  ])('%#', async (content, warning) => {
    expect(await read(content)).toMatchObject({
      coordinates: [
        [1, 2],
        [3, 4],
      ],
      warnings: [expect.stringMatching(warning)],
    });
  });
});

describe('coordinate systems', () => {
  // Ordnance Survey's worked example, the Caister water tower, whose ETRS89 position is 52°39′28.8282″N, 1°42′57.8663″E.
  const TOWER = [651409.804, 313177.45];
  test.each(
    Object.entries({
      'a .prj': [{ 'a.shp': shp([TOWER]), 'a.PRJ': BRITISH_GRID }],
      'a crs member after the features': [
        collection(
          [JSON.stringify(point(TOWER))],
          ',"crs":{"type":"name","properties":{"name":"urn:ogc:def:crs:EPSG::27700"}}',
        ),
      ],
      'a FlatGeobuf header': [flatgeobuf([point(TOWER)], 27700)],
      'the option, over the file': [flatgeobuf([point(TOWER)], 3857), { sourceCrs: '27700' }],
    }),
  )('%s puts the British grid within 10 m', async (_, [files, options]) => {
    const [[lon, lat]] = (await read(files, options)).coordinates;
    expect(111_200 * Math.hypot((lon - 1.716074) * 0.607, lat - 52.658008)).toBeLessThan(10);
  });

  test.each([
    ['EPSG:28992', [155000, 463000], [5.38720621, 52.1551744]],
    ['EPSG:2056', [2600000, 1200000], [7.438632, 46.951083]],
    ['EPSG:2154', [700000, 6600000], [3, 46.5]],
    ['ESRI:102100', [20037508.34 / 2, 0], [90, 0]],
  ])('the origin of %s is where it is published', async (sourceCrs, position, [lon, lat]) => {
    expect((await read(JSON.stringify(point(position)), { sourceCrs })).coordinates).toEqual([
      [expect.closeTo(lon, 4), expect.closeTo(lat, 4)],
    ]);
  });

  const esri = (datum, spheroid, projection) =>
    `PROJCS["x",GEOGCS["GCS_${datum}",DATUM["D_${datum}",SPHEROID["s",${spheroid}]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]],${projection.replace(/(\w+)=(\S+)/g, 'PARAMETER["$1",$2]').replaceAll(' ', ',')},UNIT["Meter",1.0]]`;
  test.each([
    [
      2100,
      [476000, 4204000],
      esri(
        'GGRS_1987',
        '6378137.0,298.257222101',
        'PROJECTION["Transverse_Mercator"] False_Easting=500000 Central_Meridian=24 Scale_Factor=0.9996 Latitude_Of_Origin=0',
      ),
    ],
    [
      23030,
      [440000, 4474000],
      esri(
        'European_1950',
        '6378388.0,297.0',
        'PROJECTION["Transverse_Mercator"] False_Easting=500000 Central_Meridian=-3 Scale_Factor=0.9996 Latitude_Of_Origin=0',
      ),
    ],
    [
      27200,
      [2660000, 5990000],
      esri(
        'New_Zealand_1949',
        '6378388.0,297.0',
        'PROJECTION["New_Zealand_Map_Grid"] False_Easting=2510000 False_Northing=6023150 Longitude_Of_Origin=173 Latitude_Of_Origin=-41',
      ),
    ],
    [
      3413,
      [0, -2e6],
      esri(
        'WGS_1984',
        '6378137.0,298.257223563',
        'PROJECTION["Stereographic_North_Pole"] Central_Meridian=-45 Standard_Parallel_1=70',
      ),
    ],
  ])("Esri's WKT for EPSG:%d gives what the code does", async (code, position, wkt) => {
    const [[lon, lat]] = (
      await read(JSON.stringify(point(position)), { sourceCrs: `EPSG:${code}` })
    ).coordinates;
    expect((await read(JSON.stringify(point(position)), { sourceCrs: wkt })).coordinates).toEqual([
      [expect.closeTo(lon, 3), expect.closeTo(lat, 3)],
    ]);
  });

  test('a grid that counts west and south has Cape Town in the south', async () => {
    expect(
      (await read(JSON.stringify(point([40000, 3755000])), { sourceCrs: 'EPSG:2048' })).coordinates,
    ).toEqual([[expect.closeTo(18.57), expect.closeTo(-33.92)]]);
  });

  test('one that is unknown, or not given, is an error that names the flag', async () => {
    await expect(read({ 'a.shp': shp([TOWER]) })).rejects.toThrow(
      /a\.shp: .*record 1: .*--source-crs/,
    );
    await expect(read({ 'a.shp': shp([TOWER]), 'a.prj': 'PROJCS[nonsense' })).rejects.toThrow(
      /is not known.*--source-crs/,
    );
  });
});

describe('Shapefiles', () => {
  test('null and deleted records leave attributes on the right shapes', async () => {
    const { coordinates, properties, warnings } = await read({
      'a.shp': shp([[1, 1], null, [2, 2], [3, 3, 9, 0]]),
      'a.dbf': dbf([['one', 1], ['null'], ['*'], ['three']]),
    });
    expect([coordinates, properties, warnings]).toEqual([
      [
        [1, 1],
        [3, 3, 9],
      ],
      [
        { NAME: 'one', POP: 1 },
        { NAME: 'three', POP: null },
      ],
      ['a.shp: skipped record 2: its geometry is null'],
    ]);
  });

  test.each([
    ['\xcc\xee', 'ANSI 1251', 0, 'Мо'],
    ['\xcc\xee', '', 0xc9, 'Мо'],
    ['\x82', 'OEM 850', 0, 'é'],
    ['\xb3', '88592', 0, 'ł'],
    ['\x93\x8c', 'SJIS', 0, '東'],
    ['\xc3\xa9', '', 0x57, 'é'],
  ])('%j with the .cpg %j and driver %d is %s', async (bytes, cpg, driver, NAME) => {
    expect(
      (await read({ 'a.shp': shp([[1, 1]]), 'a.dbf': dbf([[bytes]], driver), 'a.cpg': cpg }))
        .properties,
    ).toMatchObject([{ NAME }]);
  });

  test('in a zip, polygons lie under points, one can be chosen, and a bad one costs no other', async () => {
    const bytes = zip({
      ...SHAPEFILE,
      'b.shp': shp([
        [
          [
            [0, 0],
            [0, 9],
            [9, 9],
            [0, 0],
          ],
          [
            [1, 2],
            [3, 5],
            [1, 5],
            [1, 2],
          ],
        ],
      ]),
      'b.dbf': dbf([['b']]),
      'c.shp': shp([]),
    });
    const { geometries, warnings } = await read(bytes);
    expect([
      geometries.map(({ type }) => type),
      geometries[0].coordinates.length,
      warnings,
    ]).toEqual([
      ['Polygon', 'Point', 'Point'],
      2,
      [expect.stringMatching(/^data: skipped c.shp: there is nothing to draw/)],
    ]);
    expect((await read(bytes, { layer: 'a' })).features).toHaveLength(2);
  });
});

describe('KML and GPX', () => {
  test.each([
    '1,2,0 3,4,0 5,6,0',
    '\n 1, 2, 0\n 3 ,4 ,0\n\t5, 6, 0\n',
    '1,2,0,3,4,0,5,6,0',
    '1,2, 3,4, 5,6,',
    '1, 2 3, 4 5, 6',
    '1 2 0 3 4 0 5 6 0',
    '1,0,2,0,0 3,0,4,0,0 5,0,6,0,0',
    '<![CDATA[1,2 3,4 5,6]]>',
  ])('the coordinates %j are three positions', async (text) => {
    const {
      coordinates: [line],
    } = await read(
      kml(placemark('', `<LineString><coordinates>${text}</coordinates></LineString>`)),
    );
    expect(line.map(([x, y]) => [x, y])).toEqual([
      [1, 2],
      [3, 4],
      [5, 6],
    ]);
  });

  test('a track passes over empty samples, with its prefix undeclared', async () => {
    expect(
      (
        await read(
          kml(
            placemark(
              'a & b',
              '<gx:Track><gx:coord>1 2 0</gx:coord><gx:coord/><gx:coord> </gx:coord><gx:coord> 3  4 0</gx:coord></gx:Track>',
              '<description>one<br>two</description>',
            ),
          ),
        )
      ).coordinates,
    ).toEqual([
      [
        [1, 2, 0],
        [3, 4, 0],
      ],
    ]);
  });

  test('colours are alpha, blue, green, red, through a StyleMap, and the placemark has the last word', async () => {
    const styles = `<StyleMap id="m"><Pair><key>highlight</key><styleUrl>#none</styleUrl></Pair><Pair><key>normal</key><styleUrl>#s</styleUrl></Pair></StyleMap>
      <Style id="s"><LineStyle><color>ff0000ff</color><width>3</width></LineStyle><PolyStyle><color>33ff0000</color></PolyStyle><IconStyle><color>ff00ff00</color></IconStyle></Style>`;
    const { properties } = await read(
      kml(
        placemark(
          'a',
          kmlPoint('1,2'),
          '<styleUrl>#m</styleUrl><Style><LineStyle><width>5</width></LineStyle></Style>',
        ) + styles,
      ),
    );
    expect(properties).toEqual([
      {
        name: 'a',
        stroke: '#ff0000',
        'stroke-opacity': 1,
        'stroke-width': 5,
        fill: '#0000ff',
        'fill-opacity': 0.2,
        'marker-color': '#00ff00',
      },
    ]);
  });

  test("a KMZ's ground overlay has its image with it", async () => {
    const overlay =
      '<GroundOverlay><Icon><href>files/a.png</href></Icon><LatLonBox><north>2</north><south>1</south><east>4</east><west>3</west></LatLonBox></GroundOverlay>';
    const {
      features: [feature],
    } = await read(zip({ 'doc.kml': kml(overlay), 'files/a.png': 'abc' }));
    expect([feature instanceof ImageFeature, feature.image, feature.corners]).toEqual([
      true,
      'data:;base64,YWJj',
      [
        [3, 2],
        [4, 2],
        [4, 1],
        [3, 1],
      ],
    ]);
  });

  test('a segment of one point is left out of a track, but is a point if it is all there is', async () => {
    const lone = '<trkseg><trkpt lat="9" lon="9"/></trkseg>';
    const { geometries, properties, warnings } = await read(
      gpx(
        `<trk><name>a</name><extensions><gpxx:DisplayColor>DarkRed</gpxx:DisplayColor></extensions><trkseg/>\n${lone}<trkseg><trkpt lat="2" lon="1"><ele>5</ele></trkpt><trkpt lat="4" lon="3"/></trkseg></trk><trk>${lone}</trk>`,
      ),
    );
    expect(geometries).toEqual([
      {
        type: 'LineString',
        coordinates: [
          [1, 2, 5],
          [3, 4],
        ],
      },
      { type: 'Point', coordinates: [9, 9] },
    ]);
    expect([properties[0], warnings]).toMatchObject([
      { name: 'a', stroke: 'DarkRed' },
      ['data: skipped a track segment at line 4: it has only one point'],
    ]);
  });

  test('a track that was cut off keeps its points', async () => {
    expect(
      await read(
        '<gpx><trk><trkseg><trkpt lat="2" lon="1"></trkpt><trkpt lat="4" lon="3"></trkpt><trkpt la',
      ),
    ).toMatchObject({
      coordinates: [
        [
          [1, 2],
          [3, 4],
        ],
      ],
      warnings: [expect.stringContaining('ends too soon')],
    });
  });

  test('entities are not expanded, whether they name text or a file', async () => {
    const doctype = '<!DOCTYPE kml [<!ENTITY a "aaaa"><!ENTITY b SYSTEM "secret.txt">]>';
    const { properties, warnings } = await read({
      'a.kml': kml(placemark('&a;&b;&amp;', kmlPoint('1,2'))).replace('\n', doctype),
      'secret.txt': 'secret',
    });
    expect([properties[0].name, warnings]).toEqual([
      '&a;&b;&',
      ['a.kml: its XML entities are not expanded'],
    ]);
  });
});

describe('refusals', () => {
  const claiming = (bytes, size) => {
    const copy = Buffer.from(bytes);
    copy.writeUInt32LE(size, copy.indexOf('PK\x01\x02') + 24);
    return copy;
  };
  test.each(
    [
      ['', /nothing in it/],
      [kml(''), /nothing to draw/],
      [gpx('<trk/>'), /nothing to draw/],
      ['lat,lon\n', /nothing to draw/],
      [zip({ 'a.doc': '' }), /no file that can be drawn; it has a.doc/],
      ['<!doctype html><html>', /web page/],
      [zip({ '[Content_Types].xml': '' }), /save it as CSV/],
      ['SQLite format 3\0', /GeoPackage/],
      [FILES.KMZ.subarray(0, 60), /zip is damaged/],
      [
        collection([ONE, TWO]).slice(0, -20),
        /line 3, column \d+: not valid JSON: it ends too soon/,
      ],
      ['['.repeat(1e5), /nested more than 256 deep/],
      [kml('<Folder>'.repeat(1e5)), /nested more than 256 deep/],
      [kml(placemark('', '<MultiGeometry>'.repeat(1e5))), /nested more than 256 deep/],
      [
        claiming(zip({ 'a.csv': randomBytes(2 ** 21) }), 1500 * 2 ** 20),
        /unzipped, it is 1500 MB, which is past the limit of 1024 MB/,
      ],
      [gzipSync(FILES.gzip), /archive within an archive/],
    ].map(([content, message]) => [message, content]),
  )('%s', async (message, content) => {
    await expect(read(content)).rejects.toThrow(message);
  });

  test('a file that is too large is not read', async () => {
    const path = join(folderWith({ 'big.csv': '' }), 'big.csv');
    truncateSync(path, 3 * 2 ** 30);
    await expect(readFeatures(path)).rejects.toThrow(
      /big\.csv: it is 3072 MB, which is past the limit of 1024 MB/,
    );
  });
});

test('progress rises to 1', async () => {
  const fractions = [];
  await read(collection(Array(5000).fill(ONE)), {
    onProgress: (fraction) => fractions.push(fraction),
  });
  expect([fractions.length > 4, fractions.at(-1), fractions]).toEqual([
    true,
    1,
    fractions.toSorted((a, b) => a - b),
  ]);
});

const FOREIGN =
  /Cannot (read|destructure|use|convert|mix)|is not (a function|iterable|defined)|Invalid (typed )?array|Offset is outside|out of bounds|call stack|undefined|\[object|Unexpected token/;
const edits = fc.array(
  fc.tuple(
    fc.nat(),
    fc.constantFrom('set', 'cut', 'drop', 'repeat'),
    fc.oneof(fc.nat(255), fc.constantFrom(0, 255, ...Buffer.from('"<>[]{},\n-'))),
  ),
  { minLength: 1, maxLength: 4 },
);
const RICH = {
  ...FILES,
  shp: SHAPEFILE['a.shp'],
  polygons: flatgeobuf([
    {
      ...point(),
      geometry: {
        type: 'MultiPolygon',
        coordinates: [
          [
            [
              [0, 0],
              [1, 1],
              [1, 0],
              [0, 0],
            ],
          ],
        ],
      },
    },
  ]),
  wkb: 'g\n0101000020E6100000000000000000F03F0000000000000040\n"POLYGON((0 0,1 1,1 0))"',
};

test.each([...Object.entries(RICH), ['dbf', SHAPEFILE['a.dbf']]])(
  'damaged %s gives features or our own error',
  async (name, content) => {
    await fc.assert(
      fc.asyncProperty(edits, async (changes) => {
        let bytes = Buffer.from(content);
        for (const [place, kind, byte] of changes) {
          const at = place % (bytes.length || 1);
          bytes = Buffer.concat([
            bytes.subarray(0, at),
            ...{
              set: [Buffer.of(byte), bytes.subarray(at + 1)],
              cut: [],
              drop: [bytes.subarray(at + 1 + (byte % 8))],
              repeat: [bytes.subarray(Math.max(0, at - byte))],
            }[kind],
          ]);
        }
        const messages = await readFeatures(
          name === 'dbf' ? zip({ ...SHAPEFILE, 'a.dbf': bytes }) : bytes,
        ).then(
          ({ warnings }) => warnings,
          (error) => [error.message],
        );
        for (const message of messages) {
          expect(message).toMatch(/^the data: \S/);
          expect(message).not.toMatch(FOREIGN);
        }
      }),
      { seed: 5, numRuns: 250 },
    );
  },
);
