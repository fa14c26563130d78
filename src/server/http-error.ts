/** Its message is for the client. */
export class HttpError extends Error {
  constructor(
    readonly statusCode: number,
    message: string,
  ) {
    super(message);
  }
}

export function refuse(message: string): never {
  throw new HttpError(400, message);
}

/** A request's own text, as it may stand in a message. */
export function quoted(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text);
}

export function numberIn(text: string, what: string, least = -Infinity, most = Infinity): number {
  const value = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text.trim()) ? Number(text) : NaN;
  if (!Number.isFinite(value)) refuse(`${what} must be a number, not ${quoted(text)}`);
  return value >= least && value <= most
    ? value
    : refuse(
        `${what} must be ${most === Infinity ? `${least} or more` : `from ${least} to ${most}`}, not ${value}`,
      );
}
