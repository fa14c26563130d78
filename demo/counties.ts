import { PolygonFeature, type Position, type Scene, thematicMap } from 'burin';
import { readFeatures } from 'burin/viewer';
import { sceneOverWorld } from './world.js';

const EARTH_RADIUS_KM = 6371;

/** How far east one longitude is of another, by the short way round: from -180 to 180 degrees. */
function degreesEast(fromLon: number, toLon: number): number {
  return ((toLon - fromLon + 540) % 360) - 180;
}

/** The area within a ring, by the shoelace formula on an equal-area cylinder. */
function ringAreaKm2(ring: readonly Position[]): number {
  let sum = 0;
  for (const [i, [, lat]] of ring.entries()) {
    const [previousLon] = ring[(i + ring.length - 1) % ring.length];
    const [nextLon] = ring[(i + 1) % ring.length];
    sum += degreesEast(previousLon, nextLon) * Math.sin((lat * Math.PI) / 180);
  }
  const steradians = (Math.abs(sum) / 2) * (Math.PI / 180);
  return steradians * EARTH_RADIUS_KM ** 2;
}

function areaKm2({ polygons }: PolygonFeature): number {
  let area = 0;
  for (const rings of polygons) {
    for (const [i, ring] of rings.entries()) {
      const isHole = i > 0;
      area += isHole ? -ringAreaKm2(ring) : ringAreaKm2(ring);
    }
  }
  return area;
}

/** The counties of the United States, coloured by their area, which is their property `km2`. */
export async function loadCountiesScene(): Promise<Scene> {
  const url = new URL('../node_modules/us-atlas/counties-10m.json', import.meta.url);
  const { features: counties } = await readFeatures(url, undefined, { layer: 'counties' });

  for (const county of counties) {
    if (county instanceof PolygonFeature) county.properties.km2 = Math.round(areaKm2(county));
  }

  const choropleth = thematicMap(counties, {
    colorBy: 'km2',
    classes: 6,
    attribution: 'US Census Bureau',
  });
  return sceneOverWorld(choropleth.layers);
}
