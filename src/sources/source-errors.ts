/** A tile, a font or a file that a map needs could not be loaded, or is damaged. */
export class SourceError extends Error {
  /** Always `'SourceError'`, so that the error can be recognised without `instanceof`. */
  override readonly name: string = 'SourceError';
}

/** A file or URL is not among those that are allowed. */
export class ForbiddenError extends Error {}

/** Wraps a decoder's error in one that says which file or tile could not be decoded. */
export function createDamagedError(name: string, cause: unknown): Error {
  return new Error(`${name} is damaged: ${(cause as Error).message}`, { cause });
}
