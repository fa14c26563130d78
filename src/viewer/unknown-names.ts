import { findNearest } from '../errors/nearest-name.js';

/** The names that something has, and advice for those that other libraries use in their place. */
export interface KnownNames {
  /** How messages refer to what has the names, such as "a viewer". */
  readonly owner: string;
  readonly names: readonly string[];
  readonly advice?: Readonly<Record<string, string>>;
}

export function warnOfUnknownOptions(
  options: object,
  known: KnownNames,
  warn: (message: string) => void,
): void {
  for (const name of Object.keys(options)) {
    if (!known.names.includes(name)) warn(describeUnknown('option', name, known));
  }
}

export function describeUnknown(kind: string, name: string, known: KnownNames): string {
  const { owner, names, advice = {} } = known;
  const problem = `${owner} has no ${kind} "${name}"`;
  if (Object.hasOwn(advice, name)) return `${problem}; ${advice[name]}`;
  return `${problem}; the nearest is "${findNearest(name, names)}", of ${names.join(', ')}`;
}
