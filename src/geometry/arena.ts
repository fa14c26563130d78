/** The most numbers that one shared array holds. */
const MAX_SLAB_LENGTH = 16_384;
/** A longer request gets an array of its own, so that little of a slab is left unused. */
const MAX_SHARED_LENGTH = MAX_SLAB_LENGTH / 8;
/** Slabs start small and grow by this factor, because many arenas hold just one shape. */
const SLAB_GROWTH = 4;

/** Room in an array, from index `start` on. */
export interface Allocation {
  readonly array: Float64Array;
  readonly start: number;
}

/**
 * Hands out room in large shared arrays ("slabs"), because making a typed array costs more than
 * projecting a small shape. Room is never given back: a slab is collected with its last shape.
 */
export class Arena {
  private slab = new Float64Array(0);
  private usedLength = 0;

  /** Reserves room for `length` numbers. */
  allocate(length: number): Allocation {
    if (length > MAX_SHARED_LENGTH) return { array: new Float64Array(length), start: 0 };

    if (this.usedLength + length > this.slab.length) {
      const grownLength = SLAB_GROWTH * this.slab.length + length;
      this.slab = new Float64Array(Math.min(MAX_SLAB_LENGTH, grownLength));
      this.usedLength = 0;
    }

    const start = this.usedLength;
    this.usedLength += length;
    return { array: this.slab, start };
  }
}
