/**
 * A style, or an argument of a drawing call, has a value that cannot be drawn. If it is thrown
 * while a feature is drawn, that feature is skipped with a warning.
 */
export class StyleError extends RangeError {
  /** Always `'StyleError'`. */
  override readonly name: string = 'StyleError';
}
