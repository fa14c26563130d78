import { kml } from '@tmcw/togeojson';
import type { Feature } from 'geojson';
import { normalizeCoordinates } from './kml-coordinates.js';
import { parseFragment } from './xml-fragment.js';

/**
 * A description that has tags and is not in CDATA: `<description>one<br>two</description>`.
 * It captures the content.
 */
const DESCRIPTION_WITH_RAW_HTML =
  /<description>(?![^<]*(?:<!\[CDATA\[|<\/description>))([^]*?)<\/description>/;

/** Parses the text of one Placemark or GroundOverlay as a GeoJSON feature. */
export function parseKmlRecord(recordText: string): Feature {
  // HTML in a description is often neither escaped nor well-formed.
  const escaped = recordText.replace(DESCRIPTION_WITH_RAW_HTML, wrapDescriptionInCdata);
  const document = parseFragment('kml', normalizeCoordinates(escaped));

  const [feature] = kml(document).features;
  if (!feature) throw new SyntaxError('it is not well-formed XML');
  return feature as Feature;
}

function wrapDescriptionInCdata(_match: string, html: string): string {
  return `<description><![CDATA[${html.replaceAll(']]>', '')}]]></description>`;
}
