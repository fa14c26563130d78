const MAX_LENGTH = 300;

/**
 * Formats a URL for a message. It leaves out the password, and the query, which is where API keys
 * go. A file URL becomes a path.
 */
export function redactUrl(url: URL | string): string {
  const text = String(url);
  if (text.startsWith('file:')) return decodeURIComponent(text.replace(/^file:\/\//, ''));

  const withoutPassword = text.replace(/\/\/[^/@]*@/, '//');
  const withoutQuery = withoutPassword.replace(/\?.*/s, '?…');
  return withoutQuery.slice(0, MAX_LENGTH);
}
