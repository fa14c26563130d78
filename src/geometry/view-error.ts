/** Thrown when a view cannot be shown: an option is invalid, or the place is not on the map. */
export class ViewError extends RangeError {
  /** `'ViewError'`, which identifies the error where `instanceof` cannot, as in a log. */
  override readonly name: string = 'ViewError';
}
