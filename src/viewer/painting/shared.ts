/** Something that the versions of a tile share, which is freed when the last of them is. */
export class Shared<T> {
  private userCount = 1;

  constructor(
    readonly value: T,
    private readonly free: (value: T) => void,
  ) {}

  /** Counts one more user. */
  retain(): this {
    this.userCount++;
    return this;
  }

  release(): void {
    this.userCount--;
    if (this.userCount === 0) this.free(this.value);
  }
}
