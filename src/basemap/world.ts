import { LineFeature } from '../../features/line-feature.js';
import type { PolygonFeature } from '../../features/polygon-feature.js';
import { Layer } from '../engine/layer.js';
import { Scene } from '../engine/scene.js';
import { parseGeoJSON } from '../formats/geojson.js';
import { feature, mesh } from 'topojson-client';
import type { GeometryObject, Topology } from 'topojson-specification';

/** Land and borders from Natural Earth at 1:50 million, on a sea. It is bundled, so it needs no network. */
export async function worldBasemap(): Promise<Scene<Layer<PolygonFeature | LineFeature>>> {
  const topology = JSON.parse(
    (await import('world-atlas/countries-50m.json?raw')).default,
  ) as Topology;
  const land = parseGeoJSON(feature(topology, topology.objects.land)).features as PolygonFeature[];
  const borders = new LineFeature(
    mesh(topology, topology.objects.countries as GeometryObject, (one, other) => one !== other)
      .coordinates,
  );
  return new Scene(
    [
      new Layer(
        land,
        { fill: { color: '#f6f3ea' }, stroke: { color: '#9db8c9', width: 0.6 } },
        { name: 'land', attribution: 'Natural Earth', role: 'basemap' },
      ),
      new Layer(
        [borders],
        { stroke: { color: '#b9b2a4', width: 0.7 } },
        { name: 'borders', role: 'basemap' },
      ),
    ],
    { background: '#d3e4ee', view: { bounds: [-169, -56, 191, 76] } },
  );
}
