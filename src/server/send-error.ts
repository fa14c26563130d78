import { STATUS_CODES } from 'node:http';
import type { FastifyError, FastifyReply, FastifyRequest } from 'fastify';
import { type FailureReason, JobError } from '../pool/job-error.js';
import { quote } from './http-error.js';

export interface ErrorContext {
  /** The limit on the body of a POST. */
  readonly maxBodyBytes: number;
  /** Writes a line for the operator. */
  readonly log: (level: 'error' | 'warning', message: string) => void;
}

/** What the JSON schema validator adds to some of its errors. */
interface ValidationDetails {
  readonly additionalProperty?: string;
  readonly allowedValues?: string[];
}

const STATUS_BY_REASON: Readonly<Record<FailureReason, number>> = {
  request: 400,
  forbidden: 403,
  renderer: 500,
  source: 502,
  busy: 503,
  timeout: 504,
};

const RETRY_AFTER_SECONDS = 1;
const MAX_LOGGED_PATH_LENGTH = 200;

/** The part of a source's error that is safe to show, since it names no URL or file. */
const UPSTREAM_STATUS = /: (the server answered \d+|there was no answer in \d+ ms)/;

/** Answers a request with an error as JSON, and logs the error if the fault is the service's. */
export function sendError(
  error: FastifyError,
  request: FastifyRequest,
  reply: FastifyReply,
  { log, maxBodyBytes }: ErrorContext,
): void {
  const statusCode = statusOf(error);
  const fullMessage = explainError(error, maxBodyBytes);

  // A full queue is not logged: it is no fault, and would flood the log of a busy service.
  const isBusy = statusCode === STATUS_BY_REASON.busy;
  if (statusCode >= 500 && !isBusy) {
    const [path] = request.url.split('?');
    log('error', `${request.method} ${path.slice(0, MAX_LOGGED_PATH_LENGTH)}: ${fullMessage}`);
  }

  reply.code(statusCode).type('application/json').header('cache-control', 'no-store');
  if (isBusy) reply.header('retry-after', RETRY_AFTER_SECONDS);
  const message = hidePrivateDetails(fullMessage, statusCode, request);
  reply.send({ statusCode, error: STATUS_CODES[statusCode], message });
}

function statusOf(error: FastifyError): number {
  if (error instanceof JobError) return STATUS_BY_REASON[error.reason];
  return error.statusCode ?? 500;
}

/** Adds to Fastify's own messages what a client needs to know to mend its request. */
function explainError({ code, message, validation }: FastifyError, maxBodyBytes: number): string {
  if (code === 'FST_ERR_CTP_BODY_TOO_LARGE') {
    return `the body is past the limit of ${maxBodyBytes} bytes`;
  }
  if (code === 'FST_ERR_CTP_INVALID_MEDIA_TYPE') {
    return 'the body must be sent with the content-type application/json';
  }

  const { additionalProperty, allowedValues }: ValidationDetails = validation?.[0].params ?? {};
  if (additionalProperty !== undefined) return `${message}: ${quote(additionalProperty)}`;
  if (allowedValues) return `${message}: ${allowedValues.join(', ')}`;
  return message;
}

/** The errors of the operator's own sources and renderers may hold API keys and file paths. */
function hidePrivateDetails(message: string, statusCode: number, request: FastifyRequest): string {
  if (statusCode === STATUS_BY_REASON.renderer) {
    return "the image could not be drawn; the server's log says why";
  }
  if (statusCode === STATUS_BY_REASON.source && !hasPostedStyle(request)) {
    const upstreamStatus = UPSTREAM_STATUS.exec(message)?.[0] ?? '';
    return `a source of the map failed${upstreamStatus}`;
  }
  return message;
}

function hasPostedStyle(request: FastifyRequest): boolean {
  const body = request.body as { style?: unknown } | null | undefined;
  return typeof body?.style === 'object';
}
