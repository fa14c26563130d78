import type { PbfReader } from 'pbf';

const [MOVE_TO, LINE_TO, CLOSE_PATH] = [1, 2, 7];
const POINTS = 1;

/** Reads the geometries of one layer of a vector tile into one array. */
export class GeometryReader {
  readonly coordinates: Float64Array;
  private used = 0;

  /** A coordinate takes at least a byte, and the two that close a ring are paid for by its commands. */
  constructor(
    private readonly pbf: PbfReader,
    byteCount: number,
  ) {
    this.coordinates = new Float64Array(byteCount);
  }

  /** Gives the offsets of the parts, unless the geometry is damaged. */
  read(start: number, type: number): number[] | undefined {
    const { pbf, coordinates } = this;
    const bytes = pbf.buf;
    const first = this.used;
    // Most have one part, and get a list with no room to spare.
    let offsets: number[] | undefined;
    let part = -1;
    let at = first;
    let x = 0;
    let y = 0;
    pbf.pos = start;
    const end = Math.min(bytes.length, pbf.readVarint() + pbf.pos);
    const limit = Math.min(coordinates.length, first + end - start);
    while (pbf.pos < end) {
      const command = pbf.readVarint();
      const verb = command & 7;
      if (verb === CLOSE_PATH && part >= 0) {
        coordinates[at++] = coordinates[part];
        coordinates[at++] = coordinates[part + 1];
        continue;
      }
      if (!(verb === MOVE_TO || (verb === LINE_TO && part >= 0))) return undefined;
      let place = pbf.pos;
      for (let count = command >>> 3; count > 0; count--) {
        if (place >= end) return undefined;
        if (verb === MOVE_TO && part < 0) part = at;
        else if (verb === MOVE_TO && type !== POINTS) (offsets ??= [first]).push((part = at));
        // Two zigzag varints, read here because this is the decoder's hottest loop.
        let byte = bytes[place++];
        let step = byte & 127;
        for (let shift = 7; byte > 127; shift += 7)
          step |= ((byte = bytes[place++]) & 127) << shift;
        coordinates[at++] = x += (step >>> 1) ^ -(step & 1);
        byte = bytes[place++];
        step = byte & 127;
        for (let shift = 7; byte > 127; shift += 7)
          step |= ((byte = bytes[place++]) & 127) << shift;
        coordinates[at++] = y += (step >>> 1) ^ -(step & 1);
      }
      pbf.pos = place;
    }
    if (part < 0 || at > limit || pbf.pos > end) return undefined;
    this.used = at;
    offsets?.push(at);
    return offsets ?? [first, at];
  }
}
