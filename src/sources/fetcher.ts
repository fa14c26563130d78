import { type FetchOptions, HttpClient, type ReadOptions, type Resource } from './http-client.js';
import type { Platform } from './platform.js';
import { redactUrl } from './redact-url.js';
import { ForbiddenError, SourceError } from './source-errors.js';
import { Turns } from './turns.js';

const DEFAULT_CONCURRENCY = 8;

/** Reads the files and URLs of one style, a few at a time. */
export class Fetcher {
  private readonly http: HttpClient;
  private readonly turns: Turns;

  constructor(
    readonly platform: Platform,
    options: FetchOptions = {},
  ) {
    this.http = new HttpClient(platform, options);
    this.turns = new Turns(options.concurrency ?? DEFAULT_CONCURRENCY);
  }

  /** Resolves `reference` against `base`. Only a local file may refer to another local file. */
  resolve(reference: string, base: URL): URL {
    if (reference.startsWith('mapbox:')) {
      throw new TypeError(`${redactUrl(reference)} is a Mapbox URL; give its https form`);
    }
    if (!URL.canParse(reference, base)) throw new TypeError(`${redactUrl(reference)} is not a URL`);

    const url = new URL(reference, base);
    if (url.protocol === 'file:' && base.protocol !== 'file:') {
      throw new TypeError(`${redactUrl(base)} may not read the local file ${redactUrl(url)}`);
    }
    return url;
  }

  /**
   * Reads a file or a URL, and decompresses it if it is gzipped and was read whole. The result is
   * `undefined` if there is no such file or the server answers 404, and empty after a 204.
   */
  async get(url: URL, options: ReadOptions = {}): Promise<Uint8Array | undefined> {
    const resource = await this.readInTurn(url, options);
    return resource?.bytes;
  }

  /** Reads like `get`, but throws if there is nothing at the URL. */
  async need(url: URL): Promise<Uint8Array> {
    const { bytes } = await this.needResource(url);
    return bytes;
  }

  /** Reads like `need`, and also tells where any redirects led. */
  async needResource(url: URL): Promise<Resource> {
    const resource = await this.readInTurn(url, {});
    if (resource) return resource;

    const reason = url.protocol === 'file:' ? 'there is no such file' : 'the server answered 404';
    throw new SourceError(`cannot load ${redactUrl(url)}: ${reason}`);
  }

  /** Decompresses bytes that start with gzip's signature, and returns any others unchanged. */
  async gunzipIfNeeded(bytes: Uint8Array): Promise<Uint8Array> {
    const isGzip = bytes[0] === 0x1f && bytes[1] === 0x8b;
    return isGzip ? this.platform.gunzip(bytes) : bytes;
  }

  private readInTurn(url: URL, options: ReadOptions): Promise<Resource | undefined> {
    return this.turns.run(() => this.readAndGunzip(url, options));
  }

  private async readAndGunzip(
    url: URL,
    { signal, range }: ReadOptions,
  ): Promise<Resource | undefined> {
    try {
      signal?.throwIfAborted();
      const resource = await this.read(url, { signal, range });
      if (!resource || range) return resource;
      return { ...resource, bytes: await this.gunzipIfNeeded(resource.bytes) };
    } catch (error) {
      signal?.throwIfAborted();
      throw createLoadError(url, error as Error);
    }
  }

  private async read(url: URL, options: ReadOptions): Promise<Resource | undefined> {
    const { platform } = this;
    if (url.protocol !== 'file:' || !platform.readFile) return this.http.get(url, options);

    const bytes = await platform.readFile(url, options.range);
    return bytes && { bytes, url };
  }
}

/** The new error has no `cause`, because the original may quote the URL with its API key. */
function createLoadError(url: URL, error: Error): Error {
  const safeUrl = redactUrl(url);
  const reason = error.message.replaceAll(url.href, safeUrl);
  const message = `cannot load ${safeUrl}: ${reason}`;
  return error instanceof ForbiddenError ? new ForbiddenError(message) : new SourceError(message);
}
