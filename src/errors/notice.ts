// A notice is a warning about something that does not make the picture wrong, so `--strict` lets it
// pass. Warnings are plain strings that travel between threads, so the mark is in the text.

const NOTICE_MARK = ' [notice]';

/** Marks a warning as a notice. */
export function asNotice(message: string): string {
  return message + NOTICE_MARK;
}

export function isNotice(warning: string): boolean {
  return warning.endsWith(NOTICE_MARK);
}
