import type { AnyFeature } from '../../engine/coverage.js';
import { parseGeoJSON } from '../../formats/geojson.js';
import { findChange, type Fingerprint, fingerprintOf } from '../fingerprint.js';
import { Specimen } from '../specimen.js';
import type { Shot } from '../trial-views.js';

/** Finds out whether a feature that is written as GeoJSON reads back as the same feature. */
export async function checkRoundTrip(
  specimen: Specimen,
  shots: readonly Shot[],
): Promise<string | undefined> {
  let loss: string | undefined;
  try {
    loss = await findLoss(specimen, shots);
  } catch (error) {
    loss = error instanceof Error ? error.message : String(error);
  }
  return loss && `does not survive a GeoJSON round trip: ${loss}`;
}

async function findLoss(specimen: Specimen, shots: readonly Shot[]): Promise<string | undefined> {
  const { feature, setting } = specimen;
  const { features, warnings } = parseGeoJSON(JSON.stringify(feature), setting.registry);
  const [copy] = features;
  if (!copy) return warnings.join('; ');

  if (copy.constructor !== feature.constructor) {
    return (
      `it comes back as a ${copy.constructor.name}; ` +
      'give its class a static "kind" of its own, and register it'
    );
  }

  const path = findChange(fingerprintOfJSON(feature), fingerprintOfJSON(copy));
  if (path) return `its "${path}" comes back changed; see its class's fromGeoJSON`;

  const copySpecimen = new Specimen(copy, setting);
  for (const { view, picture } of shots) {
    if (picture.countDifferences(await copySpecimen.draw(view)) === 0) continue;
    return (
      'it comes back looking different; ' +
      'shapeToGeoJSON has to write, and fromGeoJSON to read, all that the renderer uses'
    );
  }
  return undefined;
}

function fingerprintOfJSON(feature: AnyFeature): Fingerprint {
  return fingerprintOf(JSON.parse(JSON.stringify(feature)) as object);
}
