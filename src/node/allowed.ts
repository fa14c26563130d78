// What someone else's data or style may make this process read.

import { realpath } from 'node:fs/promises';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { ForbiddenError } from '../sources/source-errors.js';

export const WEB_URL = /^https?:\/\//i;
const MAX_REDIRECTS = 5;
const MAX_RESPONSE_BYTES = 128 << 20;

/** The real path of a file that lies in one of the allowed folders. A relative path is looked for in each. */
export async function findAllowed(path: string, allow: readonly string[]): Promise<string> {
  for (const root of await rootsOf(allow)) {
    for (const candidate of [resolve(root, path), resolve(path)]) {
      const found = await realpath(candidate).catch(() => undefined);
      if (found && isInside(found, root)) return found;
    }
  }
  throw new ForbiddenError(
    'it is missing, or not in an allowed folder (the allow option, or --allow)',
  );
}

/** Throws unless an absolute path, whether or not there is a file at it, lies in an allowed folder. The error says nothing of what is there. */
export async function checkAllowed(path: string, allow: readonly string[]): Promise<void> {
  const real = (each: string): Promise<string> =>
    realpath(each).catch(async () =>
      dirname(each) === each ? each : join(await real(dirname(each)), basename(each)),
    );
  const found = await real(path);
  if (!(await rootsOf(allow)).some((root) => isInside(found, root)))
    throw new ForbiddenError('it is not in an allowed folder (the allow option, or --allow)');
}

/** `fetch`, for data URLs and what lies under the allowed URLs. Each redirect is checked before it is followed. */
export async function fetchAllowed(
  first: URL,
  request: RequestInit,
  allow: readonly string[],
): Promise<Response> {
  if (first.protocol === 'data:') return fetch(first);
  const prefixes = allow.filter((place) => WEB_URL.test(place)).map((place) => new URL(place));
  for (let url = first, redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
    if (!prefixes.some((prefix) => isUnder(url, prefix)))
      throw new ForbiddenError(
        `${redirects > 0 ? 'it redirects to what' : 'it'} is not under an allowed URL (the allow option, or --allow)`,
      );
    const response = await fetch(url, { ...request, redirect: 'manual' });
    const location =
      response.status >= 300 && response.status < 400 && response.headers.get('location');
    if (!location)
      return response.body
        ? new Response(response.body.pipeThrough(limited()), response)
        : response;
    await response.body?.cancel();
    url = new URL(location, url);
  }
  throw new Error('there are too many redirects');
}

function limited(): TransformStream<Uint8Array, Uint8Array> {
  let size = 0;
  return new TransformStream({
    transform: (chunk, stream) =>
      (size += chunk.length) > MAX_RESPONSE_BYTES
        ? stream.error(new RangeError(`it is over ${MAX_RESPONSE_BYTES >> 20} MB`))
        : stream.enqueue(chunk),
  });
}

async function rootsOf(allow: readonly string[]): Promise<string[]> {
  return (
    await Promise.all(
      allow
        .filter((place) => !WEB_URL.test(place))
        .map((folder) => realpath(folder).catch(() => [])),
    )
  ).flat();
}

function isInside(path: string, root: string): boolean {
  const inside = relative(root, path);
  return inside !== '' && inside.split(sep)[0] !== '..' && !isAbsolute(inside);
}

/** Some servers decode a path before they resolve it, so an encoded step upwards counts as one. */
function isUnder(url: URL, prefix: URL): boolean {
  const climbs = /(^|\/|%2f|%5c)(\.|%2e){2}(\/|%2f|%5c|;|$)/i.test(url.pathname);
  return (
    url.origin === prefix.origin &&
    !climbs &&
    `${url.pathname}/`.startsWith(prefix.pathname.replace(/\/?$/, '/'))
  );
}
