import { feature, mesh } from 'topojson-client';
import type { GeometryObject, Topology } from 'topojson-specification';
import type { Bounds } from '../../features/bounds.js';
import { LineFeature } from '../../features/line-feature.js';
import type { PolygonFeature } from '../../features/polygon-feature.js';
import { Layer } from '../engine/layer.js';
import { Scene } from '../engine/scene.js';
import { parseGeoJSON } from '../formats/geojson.js';
import type { Style } from '../style/style.js';

const SEA_COLOR = '#d3e4ee';

/**
 * Makes a scene of land and borders on a sea, from Natural Earth at 1:50 million. The data comes
 * with the package, so it needs no network.
 */
export async function worldBasemap(): Promise<Scene<Layer<PolygonFeature | LineFeature>>> {
  // The outlines are large, so they are loaded only when they are used.
  const { default: topoJSON } = await import('world-atlas/countries-50m.json?raw');
  const topology = JSON.parse(topoJSON) as Topology;

  const layers = [createLandLayer(topology), createBordersLayer(topology)];
  // This view is cut at the Bering Strait, so no continent is split, and leaves out Antarctica.
  const bounds: Bounds = [-169, -56, 191, 76];
  return new Scene(layers, { background: SEA_COLOR, view: { bounds } });
}

function createLandLayer(topology: Topology): Layer<PolygonFeature> {
  const landGeoJSON = feature(topology, topology.objects.land);
  const land = parseGeoJSON(landGeoJSON).features as PolygonFeature[];

  const style: Style = { fill: { color: '#f6f3ea' }, stroke: { color: '#9db8c9', width: 0.6 } };
  return new Layer(land, style, { name: 'land', attribution: 'Natural Earth', role: 'basemap' });
}

function createBordersLayer(topology: Topology): Layer<LineFeature> {
  const countries = topology.objects.countries as GeometryObject;
  // For a coast, `mesh` passes the same country as both sides, so this keeps only land borders.
  const lines = mesh(topology, countries, (oneSide, otherSide) => oneSide !== otherSide);
  const borders = new LineFeature(lines.coordinates);

  const style: Style = { stroke: { color: '#b9b2a4', width: 0.7 } };
  return new Layer([borders], style, { name: 'borders', role: 'basemap' });
}
