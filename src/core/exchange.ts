import type { Opening, Outcome, Procedure, Talk } from './conversation.js';
import { hasError, type CaptureRecord } from './record.js';

export interface Answer {
  readonly label: string;
  readonly outcome: Outcome;
  readonly verdict: string;
  /** Marks the arrow of an answer that does not complete the exchange. If absent: its damage, or else `refused`. */
  readonly fault?: string;
}

/** The commonest conversation: one request, one answer. */
export interface Exchange<Facts> extends Omit<Opening, 'from'> {
  /** On the request's arrow. */
  readonly label: string;
  /** Seconds, only if the spec gives a limit. */
  readonly limit?: number;
  /** What the spec says that a missing answer can mean. */
  readonly silence?: string;
  /** "Does this answer that?" */
  answer(record: CaptureRecord<Facts>): Answer | null;
  /** Whether a record, such as the same request again, shows that no answer will come. */
  isSupersededBy?(record: CaptureRecord<Facts>): boolean;
}

export function exchange<Facts>(begin: (opening: Opening) => Talk, rules: Exchange<Facts>): Procedure<Facts> {
  const talk = begin(rules);
  let request: CaptureRecord | null = null;

  const hint = rules.silence === undefined ? '' : ` (${rules.silence})`;
  const conclude = (): void => talk.finish('unfinished', `${rules.title}: ${unanswered(talk)}${hint}`);
  return {
    conclude,
    take(record) {
      if (request === null) {
        request = record;
        talk.step('initiator', record, rules.label);
        if (rules.limit !== undefined) talk.expect('responder', rules.limit, 'an answer');
        return true;
      }
      const answer = talk.partyOf(record) === 'initiator' ? null : rules.answer(record);
      if (answer === null) {
        if (rules.isSupersededBy?.(record)) conclude();
        return false;
      }
      const fault = faultOf(answer, record);
      talk.step('responder', record, answer.label, { answers: request, fault });
      talk.finish(answer.outcome, answer.verdict);
      return true;
    },
  };
}

function faultOf({ outcome, fault }: Answer, record: CaptureRecord): string | undefined {
  if (outcome === 'complete') return undefined;
  // A step is marked with its record's error by itself.
  if (fault !== undefined || hasError(record)) return fault;
  return outcome === 'failed' ? 'refused' : outcome;
}

/** How to word a missing answer, given what the tap can know. */
export function unanswered(talk: Talk, party: 'initiator' | 'responder' = 'responder'): string {
  return talk.hears(party) ? 'unanswered' : 'unanswered in this capture, which may hold only one direction';
}
