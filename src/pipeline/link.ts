import {
  causeOf,
  finding,
  LIMITS,
  type CaptureRecord,
  type ConversationRules,
  type Dissector,
  type Finding,
  type Opening,
  type Route,
  type Timer,
} from '../core/index.js';
import type { Framer } from './framer.js';
import type { Observer } from './observer.js';
import { OpenTalk, type TalkHost } from './open-talk.js';

export interface LinkHost {
  readonly detailed: boolean;
  readonly observer: Observer;
  /** Of all links, oldest first. */
  readonly openTalks: Set<OpenTalk>;
  nextConversationId(): number;
  after(seconds: number, action: () => void): Timer;
  event(route: Route, protocol: string | null, finding: Finding): CaptureRecord;
}

/** What is known about the traffic between two ends: dissectors' memories and open conversations. */
export class Link implements TalkHost {
  current: CaptureRecord | null = null;
  /** The latest byte stream of each direction. */
  readonly framers = new Map<string, Framer>();
  private readonly heard = new Set<string | null>();
  private lastHeard: Route | null = null;
  private readonly memories = new Map<Dissector, Map<string, unknown>>();
  private readonly rules = new Map<Dissector, ConversationRules<unknown>>();
  private talks: readonly OpenTalk[] = [];
  private begun: OpenTalk | null = null;
  /** Made once: few of the records that are offered begin anything. */
  private readonly beginForCurrent = (opening: Opening): OpenTalk => {
    if (this.current === null) throw new Error('A conversation begins only while a record is offered');
    return (this.begun = this.begin(this.current, opening));
  };

  constructor(
    private readonly host: LinkHost,
    private readonly route: Route,
  ) {}

  get detailed(): boolean {
    return this.host.detailed;
  }

  get isReceivingSysex(): boolean {
    return [...this.framers.values()].some((framer) => framer.isInSysex);
  }

  recall(dissector: Dissector, route: Route): unknown {
    return this.memories.get(dissector)?.get(memoryKey(dissector, route));
  }

  remember(dissector: Dissector, route: Route, memory: unknown): void {
    const memories = this.memories.get(dissector) ?? new Map<string, unknown>();
    this.memories.set(dissector, memories.set(memoryKey(dissector, route), memory));
  }

  /** Offers a numbered record to the open conversations, oldest first, and then to its protocol's rules. */
  take(record: CaptureRecord): void {
    if (record.route !== this.lastHeard) this.heard.add((this.lastHeard = record.route).source);
    const { dissector } = record;
    if (dissector?.conversations === undefined) return;
    this.current = record;
    try {
      for (const { procedure } of this.talks) {
        if (procedure?.borrowed?.protocol === dissector.id && procedure.borrowed.take(record)) return;
      }
      for (const talk of this.talks) {
        if (talk.protocol === dissector.id && talk.outcome === null && talk.procedure?.take(record)) return;
      }
      let rules = this.rules.get(dissector);
      if (rules === undefined) this.rules.set(dissector, (rules = dissector.conversations()));
      this.offer(rules, record);
    } catch (error) {
      this.reportFailure(dissector.id, error);
    } finally {
      this.current = null;
    }
  }

  end(): void {
    for (const talk of this.talks) this.guarded(talk.protocol, () => talk.conclude());
  }

  hasHeard(end: string): boolean {
    return this.heard.has(end);
  }

  after(seconds: number, action: () => void): Timer {
    return this.host.after(seconds, action);
  }

  event(route: Route, protocol: string, reported: Finding): CaptureRecord {
    return this.host.event(route, protocol, reported);
  }

  closed(talk: OpenTalk): void {
    this.talks = this.talks.filter((other) => other !== talk);
    this.host.openTalks.delete(talk);
    this.host.observer.closed?.(talk);
  }

  private offer(rules: ConversationRules<unknown>, record: CaptureRecord): void {
    const procedure = rules(record, this.beginForCurrent);
    const talk = this.begun;
    this.begun = null;
    if (talk === null || procedure === null) return;
    talk.procedure = procedure;
    procedure.take(record);
  }

  private begin(record: CaptureRecord, opening: Opening): OpenTalk {
    const { openTalks } = this.host;
    if (this.talks.length >= LIMITS.openConversationsPerLink) giveUp(this.talks[0]);
    if (openTalks.size >= LIMITS.openConversations) giveUp(openTalks.values().next().value);
    const talk = new OpenTalk(this.host.nextConversationId(), this, record, opening);
    this.talks = [...this.talks, talk];
    openTalks.add(talk);
    this.host.observer.opened?.(talk);
    return talk;
  }

  private guarded(protocol: string, action: () => void): void {
    try {
      action();
    } catch (error) {
      this.reportFailure(protocol, error);
    }
  }

  private reportFailure(protocol: string, error: unknown): void {
    const text = `The ${protocol} dissector failed to follow a conversation: ${causeOf(error)}`;
    this.host.event(this.route, protocol, finding('error', 'dissector.failed', text));
  }
}

function memoryKey(dissector: Dissector, route: Route): string {
  return dissector.memoryScope === 'direction' ? route.key : '';
}

function giveUp(oldest: OpenTalk | undefined): void {
  oldest?.findings.push(
    finding('note', 'limit.exceeded', 'Too many conversations were open, so this one was closed'),
  );
  oldest?.conclude();
}
