import { version } from '../../package.json';
import type { Platform, Range } from './platform.js';
import { ForbiddenError } from './source-errors.js';

/** How tiles, sprites, fonts and other files are requested. */
export interface FetchOptions {
  /** Headers to send with every request. In Node, `User-Agent` defaults to `burin/<version>`. */
  headers?: Readonly<Record<string, string>>;
  /** How long one attempt at a request may take, in milliseconds. Default 15,000. */
  timeoutMs?: number;
  /** How many more attempts follow a time-out, a broken connection, a 429 or a 5xx. Default 2. */
  retries?: number;
  /** The most requests that run at the same time. Default 8. */
  concurrency?: number;
}

/** The options of one read. */
export interface ReadOptions {
  readonly signal?: AbortSignal;
  /** The part to read. Default the whole file. */
  readonly range?: Range;
}

/** What was read. */
export interface Resource {
  readonly bytes: Uint8Array;
  /** Where it came from in the end, after any redirects. */
  readonly url: URL;
}

const DEFAULT_TIMEOUT_MS = 15_000;
const DEFAULT_RETRIES = 2;
const FIRST_RETRY_DELAY_MS = 150;
const RETRY_DELAY_GROWTH = 3;
const MAX_RETRY_DELAY_MS = 5000;

/** The server answered with an error status. */
class HttpStatusError extends Error {
  /** Whether the same request may succeed later. */
  readonly isTemporary: boolean;
  /** The wait that the server asked for, or 0 if it named none in seconds. */
  readonly retryAfterMs: number;

  constructor({ status, headers }: Response) {
    super(`the server answered ${status}`);
    this.isTemporary = status >= 500 || status === 429;
    this.retryAfterMs = 1000 * Number(headers.get('retry-after')) || 0;
  }
}

/** Makes HTTP requests with a time-out, and retries them with exponential back-off. */
export class HttpClient {
  constructor(
    private readonly platform: Platform,
    private readonly options: FetchOptions,
  ) {}

  /** Returns the body of the response, or `undefined` after a 404. */
  async get(url: URL, readOptions: ReadOptions): Promise<Resource | undefined> {
    for (let attempt = 0; ; attempt++) {
      try {
        return await this.getOnce(url, readOptions);
      } catch (error) {
        const isLastAttempt = attempt >= (this.options.retries ?? DEFAULT_RETRIES);
        if (!isWorthRetrying(error) || readOptions.signal?.aborted || isLastAttempt) throw error;

        const delayMs = retryDelayMs(error, attempt);
        await new Promise((resolve) => setTimeout(resolve, delayMs));
      }
    }
  }

  private async getOnce(url: URL, { signal, range }: ReadOptions): Promise<Resource | undefined> {
    const { timeoutMs = DEFAULT_TIMEOUT_MS } = this.options;
    const headers = this.createHeaders(range);

    // A cancelled request gets the time-out's message too. Fetcher reports the signal's own reason.
    const controller = new AbortController();
    const abort = (): void => controller.abort(new Error(`there was no answer in ${timeoutMs} ms`));
    const timer = setTimeout(abort, timeoutMs);
    signal?.addEventListener('abort', abort);

    try {
      const send = this.platform.fetch ?? fetch;
      const response = await send(url, { headers, signal: controller.signal });
      const body = await response.arrayBuffer();
      const bytes = interpretResponse(response, new Uint8Array(body), range);
      return bytes && { bytes, url: response.url ? new URL(response.url) : url };
    } catch (error) {
      // Node's fetch says only "fetch failed", and gives the reason as the cause.
      const { cause } = error as Error;
      throw cause instanceof Error ? cause : error;
    } finally {
      clearTimeout(timer);
      signal?.removeEventListener('abort', abort);
    }
  }

  private createHeaders(range: Range | undefined): Headers {
    const headers = new Headers(this.options.headers);
    const isNode = this.platform.readFile !== undefined;
    if (isNode && !headers.has('user-agent')) headers.set('user-agent', `burin/${version}`);
    if (range) headers.set('range', `bytes=${range.offset}-${range.offset + range.length - 1}`);
    return headers;
  }
}

function interpretResponse(
  response: Response,
  body: Uint8Array,
  range: Range | undefined,
): Uint8Array | undefined {
  if (response.status === 404) return undefined;
  // The range starts past the end of the file. Reading there from a local file gives nothing too.
  if (range && response.status === 416) return new Uint8Array(0);
  if (!response.ok) throw new HttpStatusError(response);

  // A server that does not support ranges sends the whole file, with a 200 in place of a 206.
  if (range && response.status === 200) {
    return body.subarray(range.offset, range.offset + range.length);
  }
  return body;
}

function isWorthRetrying(error: unknown): boolean {
  if (error instanceof HttpStatusError) return error.isTemporary;
  return !(error instanceof ForbiddenError);
}

function retryDelayMs(error: unknown, attempt: number): number {
  const requestedMs = error instanceof HttpStatusError ? error.retryAfterMs : 0;
  const backOffMs = FIRST_RETRY_DELAY_MS * RETRY_DELAY_GROWTH ** attempt;
  return Math.min(MAX_RETRY_DELAY_MS, Math.max(requestedMs, backOffMs));
}
