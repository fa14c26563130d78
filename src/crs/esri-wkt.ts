// The WKT of a .prj file, made into what proj4 reads rightly.

const RESPELLINGS: readonly (readonly [RegExp, string])[] = [
  [/"Longitude_Of_Origin"/i, '"Central_Meridian"'],
  [
    /"Stereographic_(?:North|South)_Pole"([^]*)"Standard_Parallel_1"/i,
    '"Polar_Stereographic"$1"Latitude_Of_Origin"',
  ],
  [/_South_Orientated/i, ''],
  [/"Scale_Factor",-/i, '"Scale_Factor",'],
];
/** The ellipsoids of datums that are within a metre or two of WGS 84. */
const MODERN = /SPHEROID\[[^,]*,\s*6378137(\.0*)?\s*,/i;

/** What two names for a datum have in common: "D_GGRS_1987" and "GGRS87" are both ggrs87. */
function datumKey(name: string): string {
  return name
    .toLowerCase()
    .replace(/^(d|gcs)_|geodetic|datum|[^a-z\d]/g, '')
    .replace(/19(\d\d)$/, '$1');
}

/** Esri names a datum and leaves its shift out. `shifts` are rows of a datum's names and its shift. */
export async function standardWkt(
  wkt: string,
  shifts: () => Promise<readonly (readonly string[])[]>,
): Promise<{ wkt: string; unknownDatum?: string }> {
  const respelt = RESPELLINGS.reduce((text, [from, to]) => text.replace(from, to), wkt);
  const datum = /[^_]DATUM\["([^"]*)"/i.exec(wkt)?.[1];
  if (
    datum === undefined ||
    !/SPHEROID\[/i.test(wkt) ||
    /TOWGS84/i.test(wkt) ||
    (MODERN.test(wkt) && /^(D_)?(WGS|North_American|NAD|ETRS)/i.test(datum))
  )
    return { wkt: respelt };
  const keys = [datum, /GEOGCS\["([^"]*)"/i.exec(wkt)?.[1] ?? ''].map(datumKey).filter(Boolean);
  const rows = await shifts();
  const tests = [
    (name: string, key: string): boolean => name === key,
    (name: string, key: string): boolean => key.length > 5 && name.endsWith(key),
  ];
  const shift = tests
    .map((isSame) =>
      rows.find((row) =>
        row.slice(0, -1).some((name) => keys.some((key) => isSame(datumKey(name), key))),
      ),
    )
    .find(Boolean)
    ?.at(-1);
  if (!shift) return { wkt: respelt, unknownDatum: MODERN.test(wkt) ? undefined : datum };
  return { wkt: respelt.replace(/SPHEROID\[[^[\]]*(\[[^\]]*\])?\]/i, `$&,TOWGS84[${shift}]`) };
}
