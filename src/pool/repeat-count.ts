/** Takes the "(3 times)" off a warning, so that it matches the same warning from another image. */
export function stripRepeatCount(warning: string): string {
  return warning.replace(/ \(\d+ times\)$/, '');
}
