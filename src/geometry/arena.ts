const SLAB_LENGTH = 16_384;

/** Hands out room in shared arrays, because making a typed array costs more than projecting a small shape. */
export class Arena {
  private slab = new Float64Array(0);
  private used = 0;

  /** Room for `length` numbers, from index `start` of `array`. */
  take(length: number): { array: Float64Array; start: number } {
    if (length > SLAB_LENGTH / 8) return { array: new Float64Array(length), start: 0 };
    if (this.used + length > this.slab.length) {
      this.slab = new Float64Array(Math.min(SLAB_LENGTH, 4 * this.slab.length + length));
      this.used = 0;
    }
    this.used += length;
    return { array: this.slab, start: this.used - length };
  }
}
