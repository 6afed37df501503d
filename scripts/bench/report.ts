/** What a part of the benchmark found. A row ends in its verdict. */
export interface Table {
  readonly headings: readonly string[];
  readonly rows: readonly (readonly string[])[];
}

export const MISSED = '**missed**';

export function verdict(holds: boolean): string {
  return holds ? 'met' : MISSED;
}

export function skip(what: string, reason: string): void {
  console.error(`Skipped ${what}: ${reason}`);
}

export function percentile(values: readonly number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.floor(share * (values.length - 1))];
}

export function markdown({ headings, rows }: Table): string {
  const widths = headings.map((heading, at) =>
    Math.max(heading.length, ...rows.map((row) => row[at].length)),
  );
  return [headings, widths.map((width) => '-'.repeat(width)), ...rows]
    .map((row) => `| ${row.map((cell, at) => cell.padEnd(widths[at])).join(' | ')} |`)
    .join('\n');
}
