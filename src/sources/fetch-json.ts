import { parseJSON } from '../formats/json.js';
import { decodeText } from '../formats/text.js';
import type { Fetcher } from './fetcher.js';
import { redactUrl } from './redact-url.js';

/** A JSON file that may refer to other files. */
export interface JSONDocument<T> {
  readonly json: T;
  /** What its references are relative to, which is its address after any redirects. */
  readonly base: URL;
}

/** Loads and parses a JSON file. Nothing checks that the result is really a `T`. */
export async function fetchJSON<T>(url: URL, fetcher: Fetcher): Promise<T> {
  const { json } = await fetchJSONDocument<T>(url, fetcher);
  return json;
}

/** Loads like `fetchJSON`, and also gives the base for relative URLs. */
export async function fetchJSONDocument<T>(url: URL, fetcher: Fetcher): Promise<JSONDocument<T>> {
  const { bytes, url: base } = await fetcher.needResource(url);
  try {
    return { json: parseJSON(decodeText(bytes)) as T, base };
  } catch (cause) {
    throw new SyntaxError(`${redactUrl(url)}: ${(cause as Error).message}`, { cause });
  }
}
