// Lists all the values in an object, so that it can later be compared with what it has become.

import { createHash } from 'node:crypto';
import { Path } from '../geometry/path.js';
import { Font } from '../style/font.js';

/** Each value in an object as text, by its path, such as "properties.speed". */
export type Fingerprint = ReadonlyMap<string, string>;

/** Takes the fingerprint of an object and of all that it holds. */
export function fingerprintOf(root: object): Fingerprint {
  const texts = new Map<string, string>();
  // A loop over a Map also visits the members that are added on the way.
  const pathsByObject = new Map<object, string>([[root, '']]);

  for (const [object, objectPath] of pathsByObject) {
    for (const [key, value] of entriesOf(object)) {
      const path = objectPath ? `${objectPath}.${key}` : key;
      if (typeof value !== 'object' || value === null) {
        texts.set(path, `${typeof value} ${String(value)}`);
        continue;
      }
      if (!pathsByObject.has(value)) pathsByObject.set(value, path);
      texts.set(path, 'object');
    }
  }
  return texts;
}

/** The path of the first value that differs between two fingerprints, if any does. */
export function findChange(before: Fingerprint, after: Fingerprint): string | undefined {
  const paths = [...before.keys(), ...after.keys()];
  return paths.find((path) => before.get(path) !== after.get(path));
}

function entriesOf(object: object): [key: string, value: unknown][] {
  if (ArrayBuffer.isView(object)) return [['bytes', hashOf(object)]];
  if (object instanceof Date) return [['time', object.getTime()]];
  if (object instanceof Map || object instanceof Set) return Object.entries([...object]);
  // Paths and fonts hold caches, which fill as they are used.
  if (object instanceof Path) return [['parts', JSON.stringify(object.parts())]];
  if (object instanceof Font) return [['name', object.name]];

  const keys = Reflect.ownKeys(object);
  return keys.map((key) => [String(key), Object.getOwnPropertyDescriptor(object, key)!.value]);
}

function hashOf({ buffer, byteOffset, byteLength }: ArrayBufferView): string {
  const bytes = new Uint8Array(buffer, byteOffset, byteLength);
  return createHash('sha1').update(bytes).digest('hex');
}
