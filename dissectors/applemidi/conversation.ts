import {
  counted,
  duration,
  otherParty,
  times,
  unanswered,
  type CaptureRecord,
  type ConversationRules,
  type Opening,
  type Outcome,
  type Party,
  type Procedure,
  type Route,
  type Talk,
} from '../../src/core/index.js';
import type { AppleFacts } from './protocol.js';

/** A session spans two pairs of ports, which are two links, so the transport adds the input's open sessions. */
export type SessionFacts = (AppleFacts & { readonly sessions?: Set<AppleSession> }) | null;

type AppleRecord = CaptureRecord<SessionFacts>;

const UPKEEP = { of: 'clock sync and feedback packets' };

export function appleConversations(): ConversationRules<SessionFacts> {
  return (record, begin) => {
    const { facts } = record;
    if (!facts?.sessions) return null;
    for (const session of facts.sessions) if (session.take(record)) return null;
    // Both ends often say goodbye, and feedback may cross it.
    if (facts.command === 'Goodbye' || (facts.token === null && facts.step !== 0)) return null;
    return new AppleSession(begin, record, facts, facts.sessions);
  };
}

/** From the invitation on the control port, through the one on the data port, to the goodbye. */
export class AppleSession implements Procedure<SessionFacts> {
  private readonly talk: Talk;
  /** Who sends on each route that the session may use. */
  private readonly senders = new Map<string, Party>();
  private readonly ssrcs: Partial<Record<Party, number>> = {};
  private readonly names: Partial<Record<Party, string>> = {};
  private readonly started: number | null;
  private readonly isMidway: boolean;
  private token: number | null;
  /** The links on which an invitation was accepted. */
  private readonly accepted = new Set<string>();
  private isOpen = false;
  private invitation: { record: AppleRecord; count: number } | null = null;
  private lastSync: AppleRecord | null = null;
  private syncCount = 0;

  constructor(
    begin: (opening: Opening) => Talk,
    { route, time }: AppleRecord,
    { command, token }: AppleFacts,
    private readonly sessions: Set<AppleSession>,
  ) {
    const from = command === 'Accepted' || command === 'Refused' ? 'responder' : 'initiator';
    this.talk = begin({ title: 'AppleMIDI session', roles: ['initiator', 'listener'], from });
    this.started = time;
    this.token = token;
    this.isMidway = command !== 'Invitation';
    // The first packet may be on either port of the pair.
    for (const shift of [-1, 1, 0]) this.addRoute(route, from, shift);
    sessions.add(this);
  }

  take(record: AppleRecord): boolean {
    const { facts } = record;
    const from = facts ? this.senderOf(record.route, facts) : null;
    if (!facts || from === null) return false;
    if (facts.command === 'Invitation' && this.isReplacedBy(record, facts, from)) {
      this.finish('unfinished', 'a new invitation came with no goodbye before it');
      return false;
    }
    this.ssrcs[from] = facts.ssrc;
    if (facts.name !== null) this.rename(from, facts.name);
    const { talk } = this;
    switch (facts.command) {
      case 'Invitation':
        this.token = facts.token;
        talk.step(from, record, `Invitation, ${this.portName(record)} port`);
        if (!this.accepted.has(record.route.linkKey))
          this.invitation = { record, count: (this.invitation?.count ?? 0) + 1 };
        break;
      case 'Accepted':
        talk.step(from, record, 'Accepted', { answers: this.invitation?.record });
        this.invitation = null;
        this.isOpen ||= this.accepted.add(record.route.linkKey).size > 1;
        break;
      case 'Refused': {
        talk.step(from, record, 'Refused', { answers: this.invitation?.record, fault: 'refused' });
        const where =
          this.accepted.size > 0 ? ' on the data port, after accepting it on the control port' : '';
        this.finish('failed', `${this.nameOf(from)} refused the invitation${where}`);
        break;
      }
      case 'Goodbye':
        talk.step(from, record, 'Goodbye');
        this.leave(from, record);
        break;
      case 'Clock Sync':
        this.synchronise(from, record, facts);
        break;
      default:
        talk.step(from, record, facts.command, { run: UPKEEP });
    }
    return true;
  }

  conclude(): void {
    const failure = this.failure();
    const syncs = this.syncCount > 0 ? `, after ${counted(this.syncCount, 'clock sync')}` : '';
    this.finish('unfinished', failure ?? `still open when the capture ends${syncs}`);
  }

  private senderOf(route: Route, { command, ssrc, token }: AppleFacts): Party | null {
    const party = this.senders.get(`${route.source} ${route.destination}`);
    if (party !== undefined) {
      const isOwn = (this.ssrcs[party] ?? ssrc) === ssrc || (token !== null && token === this.token);
      return isOwn ? party : null;
    }
    // Behind a proxy or a router, the data port need not be next to the control port.
    const isDataPort =
      command === 'Invitation' &&
      token === this.token &&
      ssrc === this.ssrcs.initiator &&
      this.accepted.size === 1;
    if (!isDataPort) return null;
    this.addRoute(route, 'initiator', 0);
    return 'initiator';
  }

  private addRoute({ source, destination }: Route, from: Party, shift: number): void {
    const [near, far] = [source, destination].map(
      (end) => end?.replace(/\d+$/, (port) => String(Number(port) + shift)) ?? null,
    );
    this.senders.set(`${far} ${near}`, otherParty(from)).set(`${near} ${far}`, from);
  }

  private isReplacedBy({ route }: AppleRecord, { token }: AppleFacts, from: Party): boolean {
    return (
      token !== this.token &&
      (from === 'responder'
        ? this.accepted.size > 0 || this.isOpen
        : this.isOpen || this.accepted.has(route.linkKey))
    );
  }

  private synchronise(from: Party, record: AppleRecord, { step }: AppleFacts): void {
    const follows = step !== null && step > 0 && this.lastSync?.facts?.step === step - 1;
    if (step === 0) this.syncCount++;
    this.talk.step(from, record, `Clock sync ${(step ?? 0) + 1}/3`, {
      run: UPKEEP,
      answers: follows ? this.lastSync : null,
    });
    this.lastSync = record;
    this.isOpen = true;
  }

  private leave(from: Party, { time }: AppleRecord): void {
    const failure = this.failure();
    if (failure !== null && this.talk.hears('responder')) {
      return this.finish('cancelled', `${failure}, and ${this.nameOf(from)} gave up`);
    }
    const span =
      this.isMidway || time === null || this.started === null
        ? ''
        : ` after ${duration(time - this.started)}`;
    this.finish('complete', `${this.nameOf(from)} said goodbye${span}`);
  }

  /** Why the session did not open, if it did not. The protocol sets no time limit for an answer. */
  private failure(): string | null {
    const { invitation } = this;
    if (this.isOpen || invitation === null) return null;
    const sent = invitation.count > 1 ? `, sent ${times(invitation.count)},` : '';
    if (this.accepted.size === 0) return `the invitation${sent} is ${unanswered(this.talk)}`;
    const port = invitation.record.route.destination ?? 'the data port';
    return `the control port accepted, but the invitation to ${port}${sent} is unanswered (a firewall may block that port)`;
  }

  private portName({ route }: AppleRecord): string {
    const [first] = this.accepted;
    return first === undefined || first === route.linkKey ? 'control' : 'data';
  }

  private rename(party: Party, name: string): void {
    this.names[party] = `"${name}"`;
    this.talk.title = `AppleMIDI session of ${this.nameOf('initiator')} with ${this.nameOf('responder')}`;
  }

  private nameOf(party: Party): string {
    return this.names[party] ?? (party === 'initiator' ? 'the initiator' : 'the listener');
  }

  private finish(outcome: Outcome, verdict: string): void {
    this.sessions.delete(this);
    this.talk.finish(outcome, `AppleMIDI session${this.isMidway ? ', joined midway' : ''}: ${verdict}`);
  }
}
