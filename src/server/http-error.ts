/** An error whose status and message are sent to the client. */
export class HttpError extends Error {
  constructor(
    readonly statusCode: number,
    message: string,
  ) {
    super(message);
  }
}

const MAX_QUOTED_LENGTH = 60;

export function badRequest(message: string): HttpError {
  return new HttpError(400, message);
}

export function notFound(message: string): HttpError {
  return new HttpError(404, message);
}

/** Escapes and shortens some text from a request, so that a message can quote it. */
export function quote(text: string): string {
  const isTooLong = text.length > MAX_QUOTED_LENGTH;
  return JSON.stringify(isTooLong ? `${text.slice(0, MAX_QUOTED_LENGTH)}…` : text);
}
