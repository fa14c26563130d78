import type { Bounds } from '../../features/position.js';
import { RADIANS } from '../../features/sphere.js';
import { standardWkt } from './esri-wkt.js';

/** A coordinate reference system. Its x is always east or longitude, whatever order its authority gives. */
export interface Crs {
  /** As PROJ or WKT. */
  readonly definition: string;
  readonly code?: string;
  /** PROJ's short name for its projection, and the longitude and latitude that it is built about. */
  readonly method: string;
  readonly origin: readonly number[];
  readonly isProjected: boolean;
  readonly metresPerUnit: number;
  /** Where it is meant to be used, if that is known. */
  readonly area?: Bounds;
  /** A datum whose shift is not known, and which is taken for WGS 84. */
  readonly unknownDatum?: string;
  /** These give NaN where there is no answer. */
  toLonLat(x: number, y: number): number[];
  fromLonLat(lon: number, lat: number): number[];
}

const CODE =
  /^(?:(?:urn:(?:x-)?ogc:def:crs:|https?:\/\/www\.opengis\.net\/def\/crs\/|\+init=)?(?:EPSG|ESRI)(?:[:/][\d.]*)?[:/ ])?(\d+)$/i;
/** Other names for Web Mercator. */
const ALIASES: Readonly<Record<string, string>> = {
  102100: '3857',
  102113: '3857',
  900913: '3857',
  3785: '3857',
};

/** Whether a name is plainly that of longitude and latitude on WGS 84, which needs no conversion. */
export function isLonLat(name: string): boolean {
  const text = name.trim();
  return (
    /^(wgs ?84|.*CRS:?84h?)$/i.test(text) ||
    ['4326', '4979'].includes(CODE.exec(text)?.[1] ?? '') ||
    /^GEOGCS\["(GCS_WGS_1984|WGS 84)",/.test(text)
  );
}

/** The system that an EPSG code, an OGC URN, a PROJ string or WKT names. It needs no network. */
export async function crsNamed(name: string): Promise<Crs> {
  const text = isLonLat(name) ? '4326' : name.trim();
  const code = CODE.exec(text)?.[1];
  const { definition, area } = code
    ? await registered(ALIASES[code] ?? code)
    : { definition: text, area: undefined };
  const { wkt, unknownDatum } = await standardWkt(
    definition,
    async () => (await import('virtual:epsg')).datums,
  );
  // In WKT, proj4 takes every geographic system to be in degrees, and every grid to count east and north.
  const unit = /^GEOGCS.*UNIT\["grad/is.test(wkt)
    ? 0.9
    : /South_Orientated|"Scale_Factor",-1/i.test(definition)
      ? -1
      : 1;
  const hasAxes = definition.includes('+axis=');
  const { default: proj4 } = await import('proj4');
  try {
    const converter = proj4('EPSG:4326', wkt);
    const parsed = proj4.Proj(wkt) as unknown as Partial<
      Record<'to_meter' | 'long0' | 'longc' | 'lat0' | 'lat1' | 'from_greenwich', number>
    > & { names: string[] };
    const { names, to_meter: metresPerUnit = 1 } = parsed;
    const method = names.findLast((each) => /^[a-z]+$/.test(each) && each !== 'identity') ?? '';
    const origin = [
      (parsed.long0 ?? parsed.longc ?? 0) + (parsed.from_greenwich ?? 0),
      parsed.lat0 || parsed.lat1 || 0,
    ].map((radians) => radians / RADIANS);
    const guarded =
      (convert: (pair: number[]) => number[]) =>
      (x: number, y: number): number[] => {
        try {
          return convert([x, y]) ?? [NaN, NaN];
        } catch {
          return [NaN, NaN];
        }
      };
    return {
      definition,
      area,
      unknownDatum,
      code,
      method,
      origin,
      metresPerUnit,
      isProjected: !names.includes('longlat'),
      toLonLat: guarded((pair) =>
        converter.inverse(unit === 1 ? pair : pair.map((value) => value * unit), hasAxes),
      ),
      fromLonLat: guarded((pair) => converter.forward(pair, hasAxes)),
    };
  } catch (cause) {
    throw new RangeError(
      `the coordinate system ${JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text)} is not known to proj4js; give an EPSG code such as EPSG:27700, or ${/^\+proj=|^[A-Z]+\[/.test(text) ? 'another' : 'a'} PROJ string or WKT`,
      { cause },
    );
  }
}

async function registered(code: string): Promise<{ definition: string; area?: Bounds }> {
  const { default: table } = await import('virtual:epsg');
  const start = table.indexOf(`\n${code}\t`) + 1;
  if (start === 0)
    throw new RangeError(
      `the coordinate system EPSG:${code} is not known; give its PROJ string or WKT`,
    );
  const [, definition, area] = table.slice(start, table.indexOf('\n', start)).split('\t');
  return {
    definition,
    area: area ? (area.split(',').map(Number) as unknown as Bounds) : undefined,
  };
}
