import { parseJSON } from '../formats/json.js';
import { decodeText } from '../formats/text.js';
import type { Fetcher } from './fetcher.js';
import { redactUrl } from './redact-url.js';

/** Loads and parses a JSON file. Nothing checks that the result is really a `T`. */
export async function fetchJSON<T>(url: URL, fetcher: Fetcher): Promise<T> {
  const bytes = await fetcher.need(url);
  try {
    return parseJSON(decodeText(bytes)) as T;
  } catch (cause) {
    throw new SyntaxError(`${redactUrl(url)}: ${(cause as Error).message}`, { cause });
  }
}
