import { InputReport } from './input-report.js';

/** The report of each input, by the names on its routes. A recording holds inputs of its own. */
export class InputReports {
  private readonly byName = new Map<string, InputReport>();

  constructor(private readonly tell: (text: string) => void) {}

  add(input: string, isStream: boolean): InputReport {
    const report: InputReport = new InputReport(input, isStream, this.tell, (name) =>
      this.adopt(name, report),
    );
    this.byName.set(input, report);
    return report;
  }

  of(input: string): InputReport | undefined {
    return this.byName.get(input);
  }

  /** An input's name, and those of the inputs inside it. */
  namesWithin(input: string): string[] {
    return [...this.byName].filter(([, report]) => report === this.of(input)).map(([name]) => name);
  }

  /** An input inside a recording keeps its name, unless another input has that. */
  private adopt(name: string, report: InputReport): string {
    const input = (this.of(name) ?? report) === report ? name : `${name} in ${report.input}`;
    this.byName.set(input, report);
    return input;
  }
}
