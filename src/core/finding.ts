/** `error`: a receiver would reject it, or data was lost. `warning`: against the spec, but seen on working gear. */
export type Severity = 'error' | 'warning' | 'note';

/** Something worth telling the user, hung on the bytes that it is about, if any. */
export interface Finding {
  readonly code: string;
  readonly severity: Severity;
  readonly text: string;
  readonly offset: number | null;
  readonly length: number | null;
}

export function finding(
  severity: Severity,
  code: string,
  text: string,
  offset: number | null = null,
  length: number | null = null,
): Finding {
  return { code, severity, text, offset, length };
}

export function worstSeverity(findings: readonly Finding[]): Severity | null {
  let worst: Severity | null = null;
  for (const { severity } of findings) {
    if (severity === 'error') return severity;
    if (worst !== 'warning') worst = severity;
  }
  return worst;
}

/** A finding for a record of `size` bytes. It loses its place if that lies outside them. */
export function fitted(placed: Finding, size: number): Finding {
  return (placed.offset ?? 0) + (placed.length ?? 0) <= size && (size > 0 || placed.offset === null)
    ? placed
    : { ...placed, offset: null, length: null };
}
