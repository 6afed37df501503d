import {
  addFinding,
  cableTime,
  capitalised,
  duration,
  finding,
  isDirected,
  LIMITS,
  pauseBetween,
  reversed,
  type CaptureRecord,
  type Conversation,
  type Finding,
  type Opening,
  type Outcome,
  type Party,
  type Procedure,
  type Route,
  type Sound,
  type Step,
  type StepOptions,
  type Talk,
  type Timer,
} from '../core/index.js';

/** What a conversation needs from the link that it runs on. */
export interface TalkHost {
  readonly detailed: boolean;
  readonly isTerse: boolean;
  /** The record being taken, if any. */
  readonly current: CaptureRecord | null;
  readonly isReceivingSysex: boolean;
  hasHeard(end: string): boolean;
  after(seconds: number, action: () => void): Timer;
  event(route: Route, protocol: string, finding: Finding): CaptureRecord;
  closed(talk: OpenTalk): void;
}

/** Drivers stamp messages to the millisecond at best. */
const CLOCK_SLACK = 0.001;
const LONGEST_GRACE = 60;
const STEPS_DROPPED = finding(
  'note',
  'limit.exceeded',
  'The steps pass the limit of what is kept, so the oldest are left out',
);

/** One conversation: a `Talk` to its state machine, a `Conversation` to the views. */
export class OpenTalk implements Talk, Conversation {
  title: string;
  outcome: Outcome | null = null;
  verdict: string | null = null;
  openLoop = false;
  retries = 0;
  sound: (() => Sound | null) | null = null;
  procedure: Procedure<unknown> | null = null;
  readonly protocol: string;
  readonly input: string;
  readonly detailed: boolean;
  readonly isTerse: boolean;
  readonly roles: Readonly<Record<Party, string>>;
  readonly ends: Readonly<Record<Party, string | null>>;
  readonly steps: Step[] = [];
  readonly findings: Finding[] = [];

  private readonly route: Route;
  private hasInitiatorSpoken = false;
  private hasResponderSpoken = false;
  private lastLength = 0;
  private timer: Timer | null = null;

  constructor(
    readonly id: number,
    private readonly host: TalkHost,
    { route, protocol }: CaptureRecord,
    { title, roles, from = 'initiator' }: Opening,
  ) {
    this.title = title;
    this.route = route;
    this.protocol = protocol ?? '';
    this.input = route.input;
    this.detailed = host.detailed;
    this.isTerse = host.isTerse;
    this.roles = { initiator: roles[0], responder: roles[1] };
    this.ends =
      from === 'initiator'
        ? { initiator: route.source, responder: route.destination }
        : { initiator: route.destination, responder: route.source };
  }

  hears(party: Party): boolean {
    const end = this.ends[party];
    return (
      (party === 'initiator' ? this.hasInitiatorSpoken : this.hasResponderSpoken) ||
      this.route.duplex ||
      (end !== null && isDirected(this.route) && this.host.hasHeard(end))
    );
  }

  partyOf({ route }: CaptureRecord): Party | null {
    if (!isDirected(route) || route.source === route.destination) return null;
    return route.source === this.ends.initiator ? 'initiator' : 'responder';
  }

  step(from: Party, record: CaptureRecord, label: string, { fault, run, answers }: StepOptions = {}): void {
    this.setTimer(null);
    if (from === 'initiator') this.hasInitiatorSpoken = true;
    else this.hasResponderSpoken = true;
    this.lastLength = record.bytes.length;
    if (answers) {
      record.answers = answers.n;
      record.responseTime =
        record.time === null || answers.time === null ? null : Math.max(0, record.time - answers.time);
    }
    const firstError = record.findings.length === 0 ? undefined : this.keepErrors(record);
    if (!this.detailed) return;
    this.steps.push({
      n: record.n,
      time: record.time,
      from,
      label,
      fault: fault ?? (firstError ? shortFault(firstError) : null),
      run: run ?? null,
      answers: record.answers,
      responseTime: record.responseTime,
    });
  }

  flag(record: CaptureRecord, flagged: Finding): void {
    this.keep(flagged);
    if (record !== this.host.current) {
      this.report(record.route, flagged);
      return;
    }
    addFinding(record, flagged);
    const last = this.steps.at(-1);
    if (last?.n === record.n && last.fault === null && flagged.severity !== 'note') {
      this.steps[this.steps.length - 1] = { ...last, fault: shortFault(flagged) };
    }
  }

  expect(party: Party, seconds: number, what: string): void {
    const expire = (grace: number): void => {
      if (this.host.isReceivingSysex && grace < LONGEST_GRACE) {
        this.setTimer(this.host.after(grace, () => expire(grace * 2)));
      } else if (this.hears(party)) {
        this.timeOut(party, `the ${this.roles[party]} did not send ${what} within ${duration(seconds)}`);
      }
    };
    // The last message may have been stamped when it was handed to the cable, not when it arrived.
    this.setTimer(this.host.after(seconds + cableTime(this.lastLength) + CLOCK_SLACK, () => expire(0.05)));
  }

  concludeAfter(seconds: number): void {
    this.setTimer(this.host.after(seconds, () => this.conclude()));
  }

  needsPause(previous: CaptureRecord, record: CaptureRecord, seconds: number): boolean {
    const pause = pauseBetween(previous, record);
    if (pause === null || pause >= seconds - CLOCK_SLACK) return false;
    const text = `Only ${duration(pause)} after the end of record ${previous.n}; the device needs ${duration(seconds)}`;
    this.flag(record, finding('warning', 'timing.too-soon', text));
    return true;
  }

  finish(outcome: Outcome, verdict: string): void {
    if (this.outcome !== null) return;
    this.setTimer(null);
    this.outcome = outcome;
    this.verdict = verdict;
    this.host.closed(this);
  }

  dropOldestSteps(count: number): void {
    this.steps.splice(0, count);
    if (!this.findings.includes(STEPS_DROPPED)) this.findings.push(STEPS_DROPPED);
  }

  /** No more will come. */
  conclude(): void {
    if (this.outcome === null) this.procedure?.conclude();
    if (this.outcome === null) this.finish('unfinished', `${this.title}: the capture ends first`);
  }

  private timeOut(party: Party, text: string): void {
    const timeout = finding('error', 'timing.timeout', capitalised(text));
    this.keep(timeout);
    this.report(this.route.source === this.ends[party] ? this.route : reversed(this.route), timeout);
    if (this.procedure?.timeout) this.procedure.timeout();
    else this.finish('timed-out', `${this.title}: ${text}`);
  }

  private report(route: Route, reported: Finding): void {
    const { n, time } = this.host.event(route, this.protocol, reported);
    if (!this.detailed) return;
    const fault = reported.severity === 'note' ? null : shortFault(reported);
    this.steps.push({
      n,
      time,
      from: null,
      label: reported.text,
      fault,
      run: null,
      answers: null,
      responseTime: null,
    });
  }

  /** Returns the first of them. */
  private keepErrors({ findings }: CaptureRecord): Finding | undefined {
    const errors = findings.filter(({ severity }) => severity === 'error');
    for (const error of errors) this.keep(error);
    return errors.at(0);
  }

  private keep(kept: Finding): void {
    if (this.findings.length < LIMITS.findingsPerRecord && !this.findings.includes(kept))
      this.findings.push(kept);
  }

  private setTimer(timer: Timer | null): void {
    this.timer?.cancel();
    this.timer = this.outcome === null ? timer : null;
    if (this.timer === null) timer?.cancel();
  }
}

const SHORT_FAULTS: Readonly<Record<string, string>> = {
  'checksum.bad': 'bad checksum',
  'sysex.unterminated': 'no F7',
  'sysex.incomplete': 'part lost',
  'length.wrong': 'wrong length',
  'timing.too-soon': 'too soon',
  'timing.timeout': 'timeout',
  'sequence.lost': 'follows a gap',
  'sysex.high-bit': 'byte above 7Fh',
  'input.truncated': 'cut short',
  'value.range': 'out of range',
  'auth.mismatch': 'wrong digest',
};

/** A dissector's own code is `<protocol>.<words-with-hyphens>`. */
function shortFault({ code }: Finding): string {
  return SHORT_FAULTS[code] ?? code.slice(code.indexOf('.') + 1).replaceAll('-', ' ');
}
