// `toISOString` is slow, and most records fall in the same second as the one before.
let latest = { seconds: NaN, text: '' };

/** `2025-06-15T15:06:41.025000Z` */
export function isoTimestamp(date: number | null): string | null {
  if (date === null || !(Math.abs(date) < 8e12)) return null;
  const microseconds = Math.round(date * 1e6);
  const seconds = Math.floor(microseconds / 1e6);
  const fraction = String(Math.round(microseconds - seconds * 1e6) % 1e6).padStart(6, '0');
  if (seconds !== latest.seconds)
    latest = { seconds, text: new Date(seconds * 1000).toISOString().slice(0, -4) };
  return `${latest.text}${fraction}Z`;
}
