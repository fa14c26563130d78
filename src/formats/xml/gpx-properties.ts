import { gpx } from '@tmcw/togeojson';
import type { Properties } from '../../../features/feature.js';
import { findElementText, type XmlElement } from './xml-elements.js';
import { parseFragment } from './xml-fragment.js';

/** Where a record's details end: at its first segment or point, or else at its own end tag. */
const END_OF_DETAILS = /<(trkseg|trkpt|rtept)\b|<\/(trk|rte|wpt)\s*>/;
/** togeojson drops a route that has fewer than two points. */
const PLACEHOLDER_POINTS = '<rtept lon="0" lat="0"/>'.repeat(2);
/** "ff0000", or "#80ff0000" with alpha first. It captures the red, green and blue. */
const HEX_COLOR = /^#?(?:[\da-f]{2})?([\da-f]{6})$/i;

/**
 * Reads the name, description and other details of a track, a route or a waypoint. Its colour
 * becomes a simplestyle property. Throws if the details are not well-formed.
 *
 * togeojson is given none of the record's real points, because it drops bad ones in silence and
 * would hold them all as a DOM.
 */
export function readGpxProperties(record: XmlElement): Properties {
  const details = sliceDetails(record.text);
  const isWaypoint = record.name === 'wpt';
  const standIn = isWaypoint
    ? `<wpt lon="0" lat="0">${details}</wpt>`
    : `<rte>${details}${PLACEHOLDER_POINTS}</rte>`;

  const { features } = gpx(parseFragment('gpx', standIn));
  // `_gpxType` would only describe the stand-in.
  const { _gpxType, ...properties } = features[0].properties as Properties;

  const color = findColor(details);
  if (color) properties[isWaypoint ? 'marker-color' : 'stroke'] = color;
  return properties;
}

function sliceDetails(recordText: string): string {
  const afterStartTag = recordText.slice(recordText.indexOf('>') + 1);
  const end = afterStartTag.search(END_OF_DETAILS);
  return end < 0 ? '' : afterStartTag.slice(0, end);
}

/** Garmin names a colour. OsmAnd and the gpx_style extension give one in hex. */
function findColor(details: string): string | undefined {
  const garminName = findElementText(details, 'DisplayColor');
  if (garminName === 'Transparent') return undefined;
  // CSS knows all of Garmin's other names.
  if (garminName !== undefined) return garminName.replace('DarkYellow', 'olive');

  return findElementText(details, 'color')?.replace(HEX_COLOR, '#$1');
}
