/** The bytes in a megabyte. */
export const MB = 1 << 20;

/** The largest data file that is read, by several measures. docs/files.md lists these too. */
export const LIMITS = Object.freeze({
  fileBytes: 1024 * MB,
  /** Applies to a file that has to be decoded into one string. */
  textBytes: 500 * MB,
  unzippedBytes: 1024 * MB,
  zipEntries: 10_000,
  /** Levels of JSON brackets or XML elements. */
  nesting: 256,
});

/** The file is past a limit, so no part of it is read. */
export class LimitError extends RangeError {}

/** Throws a `LimitError` if a size is past a limit. The message starts with `messageStart`. */
export function checkSize(sizeBytes: number, limitBytes: number, messageStart = 'it is'): void {
  if (sizeBytes > limitBytes) {
    const sizeMB = Math.ceil(sizeBytes / MB);
    const limitMB = limitBytes / MB;
    throw new LimitError(`${messageStart} ${sizeMB} MB, which is past the limit of ${limitMB} MB`);
  }
}

/** The error for JSON or XML that is nested more deeply than `LIMITS.nesting`. */
export function nestingError(): LimitError {
  return new LimitError(`it is nested more than ${LIMITS.nesting} deep, which is the limit`);
}
