// The snapshot scenes whose features are in longitude and latitude.
import {
  ArcFeature,
  CircleFeature,
  globe,
  graticule,
  Layer,
  parseGeoJSON,
  PolygonFeature,
  Scene,
  thematicMap,
} from 'burin';
import { feature } from 'topojson-client';
import atlas from 'world-atlas/countries-110m.json';
import flowData from '../../examples/flow/flow.geojson?raw';
import flowRenderers from '../../examples/flow/flow.js';
import frontData from '../../examples/front/front.geojson?raw';
import frontRenderers from '../../examples/front/front.js';
import pieData from '../../examples/pie/pie.geojson?raw';
import pieRenderers from '../../examples/pie/pie.js';
import pulseData from '../../examples/pulse/pulse.geojson?raw';
import pulseRenderers from '../../examples/pulse/pulse.js';
import windData from '../../examples/wind/wind.geojson?raw';
import renderers from '../../examples/wind/wind.js';

const SEA_COLOR = '#d3e4ee';

const countries = parseGeoJSON(feature(atlas, atlas.objects.countries)).features;
const land = new Layer(
  countries,
  { fill: { color: '#e6e2d3' }, stroke: { color: '#a39e8c', width: 0.6 } },
  { role: 'basemap' },
);

function readWinds() {
  return parseGeoJSON(windData, renderers).features;
}

/** Circles on the equator, in the north, across the antimeridian and around the pole. */
export function circlesScene() {
  const circles = [
    new CircleFeature({ center: [-60, 0], radiusMetres: 1_500_000 }),
    new CircleFeature({ center: [20, 55], radiusMetres: 1_500_000 }),
    new CircleFeature({ center: [175, -20], radiusMetres: 2_000_000 }),
    new CircleFeature({ center: [-100, 75], radiusMetres: 2_500_000 }),
  ];
  const style = {
    fill: { color: 'tomato', opacity: 0.4 },
    stroke: { color: 'firebrick', width: 1.5 },
  };
  return new Scene([land, new Layer(circles, style)], {
    background: SEA_COLOR,
    view: { bounds: [-180, -55, 180, 82] },
  });
}

/** Great circles with arrowheads, in a view that spans the antimeridian. */
export function arcsScene() {
  const sanFrancisco = [-122.4, 37.6];
  const destinations = {
    tokyo: [139.8, 35.6],
    sydney: [151.2, -33.9],
    london: [-0.5, 51.5],
    santiago: [-70.8, -33.4],
  };
  const arcs = Object.values(destinations).map((to) => new ArcFeature({ from: sanFrancisco, to }));
  const style = { stroke: { color: 'indigo', width: 2, arrow: 'end' } };
  return new Scene([land, new Layer(arcs, style)], {
    background: SEA_COLOR,
    view: { bounds: [125, -45, 15, 70] },
  });
}

/** The countries in the default style, with the antimeridian in the middle. */
export function antimeridianScene() {
  return new Scene([new Layer(countries)], {
    background: 'white',
    view: { bounds: [60, -84, 300, 78] },
  });
}

/** An orthographic globe, with an arc that runs over its horizon. */
export function globeScene() {
  const sea = globe({ fill: { color: SEA_COLOR } });
  const buenosAiresToSydney = new ArcFeature({ from: [-58, -35], to: [151, -34] });
  const flight = new Layer([buenosAiresToSydney], { stroke: { color: 'indigo', width: 2 } });
  const outline = globe();
  return new Scene([sea, land, graticule(), flight, outline], {
    background: 'white',
    view: { projection: 'orthographic', center: [-30, -35] },
  });
}

/** The world in a projection that is given as a PROJ string, centred on the Pacific. */
export function projectedScene() {
  return new Scene([land, graticule(), globe()], {
    background: 'white',
    view: { projection: '+proj=eqearth +lon_0=150' },
  });
}

/** The wind example's features, in a rotated view. */
export function windScene() {
  return new Scene([land, new Layer(readWinds())], {
    background: SEA_COLOR,
    view: { bounds: [-16, 49, 0, 57], bearing: 20 },
  });
}

export function frontsScene() {
  const { features } = parseGeoJSON(frontData, frontRenderers);
  const view = { bounds: [-26, 43, 8, 61] };
  return new Scene([land, new Layer(features)], { background: SEA_COLOR, view });
}

export function flowsScene() {
  const { features } = parseGeoJSON(flowData, flowRenderers);
  const flows = new Layer(features, { stroke: { color: '#b4341f' } });
  return new Scene([land, flows], { background: SEA_COLOR, view: { bounds: [-10, 39, 24, 55] } });
}

/** The pie example's features, with names that have to keep off the pies. */
export function piesScene() {
  const { features } = parseGeoJSON(pieData, pieRenderers);
  const pies = new Layer(features, ({ properties }) => ({
    label: { text: properties.name, halo: { color: 'white', width: 1.5 } },
  }));
  return new Scene([land, pies], { background: SEA_COLOR, view: { bounds: [-5, 43.5, 21, 57] } });
}

/** The pulse example's features. */
export function pulseScene() {
  const { features } = parseGeoJSON(pulseData, pulseRenderers);
  return new Scene([land, new Layer(features)], {
    background: SEA_COLOR,
    view: { bounds: [85, -20, 170, 48] },
  });
}

function isAroundAfrica(country) {
  const [west, , east, north] = country.bounds();
  return west > -20 && east < 52 && north < 38;
}

/** Copies a country, with the latitude of its southern tip as the property `south`. */
function withSouthProperty(country) {
  const [, south] = country.bounds();
  return new PolygonFeature(country.geometry, { south: Math.round(south) });
}

/** A choropleth map with a title, a legend and a scale bar. */
export function thematicScene() {
  const features = countries.filter(isAroundAfrica).map(withSouthProperty);
  return thematicMap(features, {
    colorBy: 'south',
    classes: 3,
    title: 'Africa',
    scaleBar: true,
    background: 'white',
  });
}

/** A legend whose swatches are drawn by a user's renderer. */
export function legendScene() {
  return thematicMap(readWinds(), {
    colorBy: 'speed',
    breaks: [12],
    palette: ['teal', 'crimson'],
    background: 'white',
  });
}
