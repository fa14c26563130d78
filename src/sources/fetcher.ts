import type { Bitmap } from '../../features/bitmap.js';
import { version } from '../../package.json';
import type { Archive } from './tiles/archive.js';

/** What differs between Node and a page. */
export interface Platform {
  /** Gives `undefined` if there is no such file. */
  readFile?(url: URL, range?: Range): Promise<Uint8Array | undefined>;
  lacksFile?(url: URL): boolean;
  readonly fetch?: (url: URL, request: RequestInit) => Promise<Response>;
  openMBTiles?(url: URL): Promise<Archive>;
  gunzip(bytes: Uint8Array): Promise<Uint8Array> | Uint8Array;
  decodeImage(bytes: Uint8Array): Promise<Bitmap>;
}

export interface Range {
  readonly offset: number;
  readonly length: number;
}

export interface FetchOptions {
  /** Sent with every request. In Node, `User-Agent` defaults to burin and its version. */
  headers?: Readonly<Record<string, string>>;
  /** For one try. Default 15,000. */
  timeoutMs?: number;
  /** Further tries after a time-out, a broken connection, a 429 or a 5xx. Default 2. */
  retries?: number;
  /** Requests at once. Default 8. */
  concurrency?: number;
}

const FIRST_RETRY_MS = 150;
const MAX_RETRY_MS = 5000;

/** A tile, a font or a file that a map needs could not be had, or is damaged. */
export class SourceError extends Error {
  override readonly name: string = 'SourceError';
}

/** A file or URL is not among those that are allowed. */
export class ForbiddenError extends Error {}

class Refusal extends Error {
  constructor(
    message: string,
    readonly retryMs?: number,
  ) {
    super(message);
  }
}

/** A URL as it may stand in a message: with no password, and no query, which is where API keys go. */
export function shown(url: URL | string): string {
  const text = String(url);
  return text.startsWith('file:')
    ? decodeURIComponent(text.replace(/^file:\/\//, ''))
    : text
        .replace(/\/\/[^/@]*@/, '//')
        .replace(/\?.*/s, '?…')
        .slice(0, 300);
}

/** Reads files and URLs for one style: a few at a time, with time-outs and retries. */
export class Fetcher {
  private active = 0;
  private readonly queue: (() => void)[] = [];

  constructor(
    readonly platform: Platform,
    private readonly options: FetchOptions = {},
  ) {}

  /** `reference` as seen from `base`. Only what is itself a local file may name a local file. */
  resolve(reference: string, base: URL): URL {
    if (reference.startsWith('mapbox:'))
      throw new TypeError(`${shown(reference)} is a Mapbox URL; give its https form`);
    if (!URL.canParse(reference, base)) throw new TypeError(`${shown(reference)} is not a URL`);
    const url = new URL(reference, base);
    if (url.protocol === 'file:' && base.protocol !== 'file:')
      throw new TypeError(`${shown(base)} may not read the local file ${shown(url)}`);
    return url;
  }

  /** The bytes, gunzipped if they are gzip and whole. They are `undefined` if there is no such thing, and empty after a 204. */
  async get(
    url: URL,
    { signal, range }: { signal?: AbortSignal; range?: Range } = {},
  ): Promise<Uint8Array | undefined> {
    if (this.active >= (this.options.concurrency ?? 8))
      await new Promise<void>((turn) => this.queue.push(turn));
    else this.active++;
    try {
      signal?.throwIfAborted();
      const bytes =
        url.protocol === 'file:' && this.platform.readFile
          ? await this.platform.readFile(url, range)
          : await this.withRetries(url, signal, range);
      return bytes && !range ? await this.unzipped(bytes) : bytes;
    } catch (error) {
      signal?.throwIfAborted();
      // The cause is left off, since it may quote the URL whole.
      throw new (error instanceof ForbiddenError ? ForbiddenError : SourceError)(
        `cannot load ${shown(url)}: ${(error as Error).message.replaceAll(url.href, shown(url))}`,
      );
    } finally {
      const next = this.queue.shift();
      if (next) next();
      else this.active--;
    }
  }

  async need(url: URL): Promise<Uint8Array> {
    const bytes = await this.get(url);
    if (!bytes)
      throw new SourceError(
        `cannot load ${shown(url)}: ${url.protocol === 'file:' ? 'there is no such file' : 'the server answered 404'}`,
      );
    return bytes;
  }

  async unzipped(bytes: Uint8Array): Promise<Uint8Array> {
    return bytes[0] === 0x1f && bytes[1] === 0x8b ? this.platform.gunzip(bytes) : bytes;
  }

  private async withRetries(
    url: URL,
    signal: AbortSignal | undefined,
    range: Range | undefined,
  ): Promise<Uint8Array | undefined> {
    for (let attempt = 0; ; attempt++) {
      try {
        return await this.request(url, signal, range);
      } catch (error) {
        const retryMs =
          error instanceof Refusal
            ? error.retryMs
            : error instanceof ForbiddenError
              ? undefined
              : 0;
        if (retryMs === undefined || signal?.aborted || attempt >= (this.options.retries ?? 2))
          throw error;
        await new Promise((later) =>
          setTimeout(
            later,
            Math.min(MAX_RETRY_MS, Math.max(retryMs, FIRST_RETRY_MS * 3 ** attempt)),
          ),
        );
      }
    }
  }

  private async request(
    url: URL,
    signal: AbortSignal | undefined,
    range: Range | undefined,
  ): Promise<Uint8Array | undefined> {
    const { timeoutMs = 15_000 } = this.options;
    const headers = new Headers(this.options.headers);
    if (this.platform.readFile && !headers.has('user-agent'))
      headers.set('user-agent', `burin/${version}`);
    if (range) headers.set('range', `bytes=${range.offset}-${range.offset + range.length - 1}`);
    const attempt = new AbortController();
    const cancel = (): void => attempt.abort(new Error(`there was no answer in ${timeoutMs} ms`));
    const timer = setTimeout(cancel, timeoutMs);
    signal?.addEventListener('abort', cancel);
    try {
      const response = await (this.platform.fetch ?? fetch)(url, {
        headers,
        signal: attempt.signal,
      });
      const bytes = new Uint8Array(await response.arrayBuffer());
      const { status } = response;
      if (status === 404) return undefined;
      if (!response.ok)
        throw new Refusal(
          `the server answered ${status}`,
          status >= 500 || status === 429
            ? 1000 * Number(response.headers.get('retry-after')) || 0
            : undefined,
        );
      // A server that does not know ranges sends the whole file.
      return range && status === 200
        ? bytes.subarray(range.offset, range.offset + range.length)
        : bytes;
    } catch (error) {
      throw (error as Error).cause instanceof Error ? (error as Error).cause : error;
    } finally {
      clearTimeout(timer);
      signal?.removeEventListener('abort', cancel);
    }
  }
}
