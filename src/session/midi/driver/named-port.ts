import type { Input, Output } from '@julusian/midi';
import { causeOf, finding, UserError, type Finding } from '../../../core/index.js';
import { findAgain, shortName } from '../port-names.js';

const POLL_MILLISECONDS = 100;

export function namesOf(port: Input | Output): string[] {
  const list = (): string[] =>
    Array.from({ length: port.getPortCount() }, (_, index) => port.getPortName(index));
  // The driver lists by index, so a port that comes or goes meanwhile shifts the others.
  for (let names = list(); ;) {
    const again = list();
    if (again.join('\n') === names.join('\n')) return names;
    names = again;
  }
}

/** Keeps a port open by its name. The driver has no hot-plug events, and goes on calling a vanished port open. */
export class NamedPort {
  isPresent = true;
  /** The ports beside it when it was last seen, which cannot be this one under new numbers. */
  private others: string[] = [];

  constructor(
    private readonly port: Input | Output,
    private name: string,
    private readonly tell: (news: Finding) => void,
  ) {
    this.open(namesOf(port));
    setInterval(() => this.poll(), POLL_MILLISECONDS);
  }

  private open(names: string[]): void {
    this.others = names.filter((other) => other !== this.name);
    try {
      this.port.openPort(names.indexOf(this.name));
    } catch (error) {
      throw new UserError(`cannot open "${this.name}" (is another program using it?): ${causeOf(error)}`);
    }
  }

  private poll(): void {
    const names = namesOf(this.port);
    const now = findAgain(names, this.name, this.others);
    if (this.isPresent && now === this.name) {
      this.others = names.filter((other) => other !== now);
    } else if (this.isPresent) {
      this.isPresent = false;
      this.port.closePort();
      this.tell(
        finding('warning', 'port.gone', `"${shortName(this.name)}" has gone; waiting for it to return`),
      );
    } else if (now !== null) {
      // Never in the turn that closed it: the driver closes an input once more, a moment later.
      this.reopen(now, names);
    }
  }

  private reopen(now: string, names: string[]): void {
    this.name = now;
    try {
      this.open(names);
    } catch {
      // A port can be listed before it can be opened. The next poll tries again.
      return;
    }
    this.isPresent = true;
    this.tell(finding('note', 'port.back', `"${shortName(now)}" is back`));
  }
}
