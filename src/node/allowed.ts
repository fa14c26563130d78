// The `allow` option: the folders and URLs that untrusted data or styles may make Burin read.

import { realpath } from 'node:fs/promises';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { ForbiddenError } from '../sources/source-errors.js';

/** Matches the start of an HTTP or HTTPS URL. */
export const WEB_URL = /^https?:\/\//i;

const MAX_REDIRECTS = 5;
const MAX_RESPONSE_MB = 128;
const MAX_RESPONSE_BYTES = MAX_RESPONSE_MB * 1024 * 1024;
const HOW_TO_ALLOW = '(the allow option, or --allow)';

/** A ".." in a URL's path, where the dots and the slashes around them may be percent-encoded. */
const PARENT_SEGMENT = /(^|\/|%2f|%5c)(\.|%2e){2}(\/|%2f|%5c|;|$)/i;

/**
 * Finds the real path of a file, which has to lie in an allowed folder. A relative path is tried
 * from each allowed folder, and from the working directory.
 */
export async function findAllowed(path: string, allow: readonly string[]): Promise<string> {
  for (const folder of await resolveAllowedFolders(allow)) {
    for (const candidate of [resolve(folder, path), resolve(path)]) {
      const realPath = await realpath(candidate).catch(() => undefined);
      if (realPath && isInsideFolder(realPath, folder)) return realPath;
    }
  }
  throw new ForbiddenError(`it is missing, or not in an allowed folder ${HOW_TO_ALLOW}`);
}

/**
 * Throws unless an absolute path lies in an allowed folder. The file need not exist, and the error
 * does not reveal whether it does.
 */
export async function checkAllowed(path: string, allow: readonly string[]): Promise<void> {
  const realPath = await resolveLinks(path);
  const folders = await resolveAllowedFolders(allow);
  if (!folders.some((folder) => isInsideFolder(realPath, folder))) {
    throw new ForbiddenError(`it is not in an allowed folder ${HOW_TO_ALLOW}`);
  }
}

/**
 * Fetches a data URL, or a URL under an allowed one. Each redirect is checked before it is
 * followed.
 */
export async function fetchAllowed(
  firstUrl: URL,
  request: RequestInit,
  allow: readonly string[],
): Promise<Response> {
  if (firstUrl.protocol === 'data:') return fetch(firstUrl);

  const prefixes = allow.filter((place) => WEB_URL.test(place)).map((place) => new URL(place));
  let url = firstUrl;
  for (let redirectCount = 0; redirectCount <= MAX_REDIRECTS; redirectCount++) {
    if (!prefixes.some((prefix) => isUnderUrl(url, prefix))) {
      const subject = redirectCount > 0 ? 'it redirects to what' : 'it';
      throw new ForbiddenError(`${subject} is not under an allowed URL ${HOW_TO_ALLOW}`);
    }

    const response = await fetch(url, { ...request, redirect: 'manual' });
    const isRedirect = response.status >= 300 && response.status < 400;
    const location = response.headers.get('location');
    if (!isRedirect || !location) return limitBodySize(response);

    await response.body?.cancel();
    url = new URL(location, url);
  }
  throw new Error('there are too many redirects');
}

/** Makes a response whose body fails as soon as too much of it has arrived. */
function limitBodySize(response: Response): Response {
  if (!response.body) return response;

  let byteCount = 0;
  const limiter = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, stream): void {
      byteCount += chunk.length;
      if (byteCount > MAX_RESPONSE_BYTES) {
        stream.error(new RangeError(`it is over ${MAX_RESPONSE_MB} MB`));
      } else {
        stream.enqueue(chunk);
      }
    },
  });
  const limited = new Response(response.body.pipeThrough(limiter), response);
  // The constructor cannot set the address, which a document's relative URLs are resolved against.
  return Object.defineProperty(limited, 'url', { value: response.url });
}

/** Finds the real paths of the allowed folders, leaving out any that do not exist. */
async function resolveAllowedFolders(allow: readonly string[]): Promise<string[]> {
  const folders = allow.filter((place) => !WEB_URL.test(place));
  const resolving = folders.map((folder) => realpath(folder).catch(() => undefined));
  const realPaths = await Promise.all(resolving);
  return realPaths.filter((path) => path !== undefined);
}

/** Follows the symbolic links in as much of a path as exists, and keeps the rest as it is. */
async function resolveLinks(path: string): Promise<string> {
  try {
    return await realpath(path);
  } catch {
    const parent = dirname(path);
    if (parent === path) return path;
    return join(await resolveLinks(parent), basename(path));
  }
}

function isInsideFolder(path: string, folder: string): boolean {
  const pathFromFolder = relative(folder, path);
  const [firstSegment] = pathFromFolder.split(sep);
  return pathFromFolder !== '' && firstSegment !== '..' && !isAbsolute(pathFromFolder);
}

function isUnderUrl(url: URL, prefix: URL): boolean {
  if (url.origin !== prefix.origin) return false;
  // Some servers decode a path before they resolve it, so an encoded ".." could leave the prefix.
  if (PARENT_SEGMENT.test(url.pathname)) return false;

  // With a slash at the end of each, "/tiles-private" is not taken to be under "/tiles".
  const prefixPath = prefix.pathname.replace(/\/?$/, '/');
  return `${url.pathname}/`.startsWith(prefixPath);
}
