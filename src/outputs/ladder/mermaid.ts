import type { Conversation, Party } from '../../core/index.js';
import type { EndNames } from '../end-names.js';
import { printable } from '../styled.js';
import { describeOutcome, partyName, rungsOf } from './rungs.js';

/** All conversations as one Mermaid sequence diagram, written as they end. */
export class MermaidDiagram {
  readonly opening = 'sequenceDiagram';
  private readonly participants = new Map<string, string>();

  constructor(
    private readonly names: EndNames,
    private readonly isFolded: boolean,
  ) {}

  lines(conversation: Conversation): string[] {
    const lines: string[] = [];
    const declare = (party: Party): string => {
      const name = partyName(conversation, party, this.names);
      const known = this.participants.get(name);
      if (known !== undefined) return known;
      const id = `P${this.participants.size + 1}`;
      this.participants.set(name, id);
      lines.push(`participant ${id} as ${escaped(name)}`);
      return id;
    };
    const [left, right] = [declare('initiator'), declare('responder')];
    const note = (text: string): string => `Note over ${left},${right}: ${escaped(text)}`;
    lines.push(note(conversation.title));
    for (const { kind, from, label, delta, fault } of rungsOf(conversation, this.isFolded)) {
      const text = `${label}${delta === null ? '' : ` (${delta})`}`;
      if (kind !== 'arrow') lines.push(note(fault === null ? text : `✗ ${text}`));
      else if (fault === null)
        lines.push(
          `${from === 'initiator' ? `${left}->>${right}` : `${right}-->>${left}`}: ${escaped(text)}`,
        );
      else
        lines.push(
          `${from === 'initiator' ? `${left}-x${right}` : `${right}--x${left}`}: ${escaped(`${text} ✗ ${fault}`)}`,
        );
    }
    lines.push(note(`${conversation.verdict ?? ''} (${describeOutcome(conversation)})`));
    return lines.map((line) => `    ${line}`);
  }
}

/** Mermaid reads `;`, `#`, `%`, markup and a leading `wrap:` as its own, so such signs become entity codes. */
function escaped(text: string): string {
  return printable(text).replace(/[;#%<>&`$\\{}[\]"@]|(?<=wrap):|^:/gi, (sign) => `#${sign.charCodeAt(0)};`);
}
