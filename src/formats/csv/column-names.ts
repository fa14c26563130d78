// The words by which a table's header names its columns of coordinates and shapes.
// Each pattern matches one whole word, as `splitIntoWords` gives it.

/** The names of a pair of axes. */
export interface AxisNames {
  readonly x: RegExp;
  readonly y: RegExp;
}

/** Longitude and latitude, in several languages and with common misspellings. */
export const GEOGRAPHIC_NAMES: AxisNames = {
  x: matchAnyWord(
    'lon|lng|long|longitude?|longitudine|longitute|longtitude|intptlon',
    'lange|laenge|(langen|laengen|lengte)gra+d|dlugosc',
    'долгота|経度|经度|經度|경도',
  ),
  y: matchAnyWord(
    'lat|latt?itude?|latitudine|intptlat',
    'breite|(breiten|breedte)gra+d|szerokosc',
    'широта|緯度|纬度|위도',
  ),
};

/** The axes of a projected grid. */
export const PROJECTED_NAMES: AxisNames = {
  x: matchAnyWord('x|xcoord|coordx|xcoordinate', 'easting|eastings|east|rechtswert|ostwert'),
  y: matchAnyWord('y|ycoord|coordy|ycoordinate', 'northing|northings|north|hochwert|nordwert'),
};

/** A column that has a whole geometry in each cell. */
export const GEOMETRY_NAME = matchAnyWord('wkt|wkb|ewkt|geom|geometry|geojson|shape');

/** A column that has both coordinates in each cell. */
export const PAIR_NAME = matchAnyWord(
  'coordinates?|coords?|location|position|gps|geolocation|geopoint|geo|point',
  'koordinaten|coordonnees|coordenadas',
);

/** The second word of a column of minutes, as in "lat_min". */
export const MINUTES_NAME = matchAnyWord('m|min|mins|minutes?');
/** The second word of a column of seconds, as in "lat_sec". A lone "s" may be seconds or south. */
export const SECONDS_NAME = matchAnyWord('sec|secs|seconds?');

/** Only this many characters of a name are looked at. */
const MAX_NAME_LENGTH = 200;

/** The "pL" of "pickupLat". */
const CAMEL_CASE_JOIN = /(\p{Ll})(\p{Lu})/gu;
/** Joins that letter case does not show: after "lat" in "latlng", and within "GPSLatitude". */
const COORDINATE_WORD_JOIN = /(lat|long?|lng)(?=lat|lon|lng)|(?=latitude|longitude)/gi;
const COMBINING_ACCENT = /[\u0300-\u036f]/g;
const WORD = /\p{L}+/gu;

/** The words of a name, without case or accents: "pickupLat (°N)" has pickup, lat and n. */
export function splitIntoWords(name: string): string[] {
  const spaced = name
    .slice(0, MAX_NAME_LENGTH)
    .replace(CAMEL_CASE_JOIN, '$1 $2')
    .replace(COORDINATE_WORD_JOIN, '$1 ');
  return removeAccents(spaced.toLowerCase()).match(WORD) ?? [];
}

function removeAccents(text: string): string {
  // Unicode does not decompose the Polish ł into a letter and an accent.
  const decomposed = text.replaceAll('ł', 'l').normalize('NFD');
  // Composing again puts Korean syllables back together.
  return decomposed.replace(COMBINING_ACCENT, '').normalize();
}

/** Each argument is a part of a regular expression, with "|" between its words. */
function matchAnyWord(...alternatives: string[]): RegExp {
  return new RegExp(`^(${alternatives.join('|')})$`);
}
