import { ImageFeature } from 'burin';
import { expect, test } from 'vitest';
import { kml, zip } from '../support/data-files.js';
import { read } from '../support/read.js';
import { KML, kmlPoint, placemark, POSITIONS } from './fixtures.js';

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
  const line = `<LineString><coordinates>${text}</coordinates></LineString>`;
  const { coordinates } = await read(kml(placemark('', line)));

  const withoutHeights = coordinates[0].map((position) => position.slice(0, 2));
  expect(withoutHeights).toEqual([
    [1, 2],
    [3, 4],
    [5, 6],
  ]);
});

test.each([
  {
    fault: 'is not well-formed',
    record: '\n<Placemark><name></Point></Placemark>',
    warning: /line 4: it is not well-formed/,
  },
  {
    fault: 'links to another file',
    record: '<NetworkLink><Link><href>more.kml</href></Link></NetworkLink>',
    warning: /line 3: a NetworkLink is not followed/,
  },
  {
    fault: 'has no longitude',
    record: placemark('', kmlPoint(',48.1,0')),
    warning: /line 3: its geometry is null/,
  },
])('a record that $fault is skipped with a warning', async ({ record, warning }) => {
  const { coordinates, warnings } = await read(KML.replace('<Placemark>', `${record}<Placemark>`));
  expect(coordinates).toEqual(POSITIONS);
  expect(warnings).toEqual([expect.stringMatching(warning)]);
});

test("a track's empty samples are passed over, even in sloppy XML", async () => {
  // The prefix is not declared, and neither the ampersand nor the HTML is escaped.
  const track =
    '<gx:Track>' +
    '<gx:coord>1 2 0</gx:coord>' +
    '<gx:coord/>' +
    '<gx:coord> </gx:coord>' +
    '<gx:coord> 3  4 0</gx:coord>' +
    '</gx:Track>';
  const description = '<description>one<br>two</description>';

  const { coordinates } = await read(kml(placemark('a & b', track, description)));

  expect(coordinates).toEqual([
    [
      [1, 2, 0],
      [3, 4, 0],
    ],
  ]);
});

test("a placemark's own style is laid over the normal style of its StyleMap", async () => {
  // KML writes a colour as alpha, blue, green, red.
  const sharedStyles = `
    <StyleMap id="m">
      <Pair><key>highlight</key><styleUrl>#none</styleUrl></Pair>
      <Pair><key>normal</key><styleUrl>#s</styleUrl></Pair>
    </StyleMap>
    <Style id="s">
      <LineStyle><color>ff0000ff</color><width>3</width></LineStyle>
      <PolyStyle><color>33ff0000</color></PolyStyle>
      <IconStyle><color>ff00ff00</color></IconStyle>
    </Style>`;
  const ownStyle = '<styleUrl>#m</styleUrl><Style><LineStyle><width>5</width></LineStyle></Style>';

  const { properties } = await read(kml(placemark('a', kmlPoint('1,2'), ownStyle) + sharedStyles));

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
    '<GroundOverlay>' +
    '<Icon><href>files/a.png</href></Icon>' +
    '<LatLonBox><north>2</north><south>1</south><east>4</east><west>3</west></LatLonBox>' +
    '</GroundOverlay>';

  const { features } = await read(zip({ 'doc.kml': kml(overlay), 'files/a.png': 'abc' }));

  expect(features[0]).toBeInstanceOf(ImageFeature);
  expect(features[0].image).toBe('data:;base64,YWJj');
  expect(features[0].corners).toEqual([
    [3, 2],
    [4, 2],
    [4, 1],
    [3, 1],
  ]);
});

test('entities are not expanded, whether they name text or a file', async () => {
  const doctype = '<!DOCTYPE kml [<!ENTITY a "aaaa"><!ENTITY b SYSTEM "secret.txt">]>';
  const withoutDoctype = kml(placemark('&a;&b;&amp;', kmlPoint('1,2')));

  const { properties, warnings } = await read({
    'a.kml': withoutDoctype.replace('\n', doctype),
    'secret.txt': 'secret',
  });

  expect(properties[0].name).toBe('&a;&b;&');
  expect(warnings).toEqual(['a.kml: its XML entities are not expanded']);
});
