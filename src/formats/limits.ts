const MB = 1 << 20;

/** What a data file may be, at most. docs/files.md states them. */
export const LIMITS = Object.freeze({
  fileBytes: 1024 * MB,
  /** For what has to be read as one string. */
  textBytes: 500 * MB,
  unzippedBytes: 1024 * MB,
  zipEntries: 10_000,
  nesting: 256,
});

/** The file is past a limit, so no part of it is read. */
export class LimitError extends RangeError {}

export function checkSize(bytes: number, limit: number, what = 'it is'): void {
  if (bytes > limit)
    throw new LimitError(
      `${what} ${Math.ceil(bytes / MB)} MB, which is past the limit of ${limit / MB} MB`,
    );
}

export function tooDeep(): LimitError {
  return new LimitError(`it is nested more than ${LIMITS.nesting} deep, which is the limit`);
}
