import type { PbfReader } from 'pbf';

/**
 * Reads the length in front of a protobuf message or packed list, and returns the position at which
 * that field ends. The reader is left at the field's first byte.
 */
export function readFieldEnd(pbf: PbfReader): number {
  const length = pbf.readVarint();
  return pbf.pos + length;
}
