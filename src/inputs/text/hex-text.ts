import {
  asciiBytes,
  hasBytesAt,
  SYSEX_END,
  SYSEX_START,
  FIRST_REAL_TIME,
  type Medium,
} from '../../core/index.js';
import { SCSI_TAG } from '../dump-splitter.js';
import { MidiGrammar } from '../midi-grammar.js';
import type { Collector, LineReader } from './collector.js';
import type { Line } from './lines.js';
import {
  allValues,
  baseOf,
  isNumber,
  mayBePlaceholder,
  notationOf,
  spellsSysexEnd,
  spellsSysexStart,
  valuesOf,
  type Notation,
} from './notation.js';
import { CommentRemover, tokensOf, type Token } from './tokens.js';

const ONE_PLAIN_SYSEX = /^F0(?: [0-7][\dA-F])+ F7 *$/i;
const TIME_OF_DAY = /\b\d\d?:\d\d:\d\d[.,]\d+/;
/** What may stand between bytes where nothing else shows that they are bytes. Dates and times fail it. */
const PLAIN_GAP = /^[\s,;|"'()[\]{}]*$/;

/** Bytes as people type and paste them, and the F0…F7 runs in any other text. */
export class HexText implements LineReader {
  /** In a log, numbers outside a SysEx belong to the logger. */
  isInLog = false;
  /** The notation of the open SysEx. */
  private open: Notation | null = null;
  private latest: Notation | null = null;
  /** A line of words inside the open SysEx: a title if a new one follows, and otherwise a doubt. */
  private interruption: { line: Line; token: Token } | null = null;
  /** What is left of an unreadable SysEx is passed over. */
  private isSkipping = false;
  private isLabelled = false;
  private bytesOnLatestLine = 0;
  private hasBracket = false;
  private grammar = new MidiGrammar();
  private medium: Medium;
  private readonly comments = new CommentRemover();

  constructor(private readonly out: Collector) {
    this.medium = out.file.medium ?? 'midi';
  }

  get isInSysex(): boolean {
    return this.open !== null;
  }

  /** The usual line needs none of the judgement in `take`. */
  takePlain(line: Line): boolean {
    const isAtRest = this.open === null && this.latest?.bare === 'hex' && !this.comments.isInComment;
    if (!isAtRest || this.medium !== 'midi' || this.isSkipping || !ONE_PLAIN_SYSEX.test(line.text))
      return false;
    this.grammar = new MidiGrammar();
    this.out.addHex(line, 0, line.text.length);
    this.bytesOnLatestLine = this.out.length;
    this.out.emit();
    return true;
  }

  take(line: Line): boolean {
    const code = this.comments.strip(line.text);
    const tokens = tokensOf(code);
    this.hasBracket ||= /[{[(]/.test(code);
    if (tokens.length === 0) return false;
    if (this.medium === 'midi' && this.latest === null && this.findScsiTag(tokens) >= 0) this.medium = 'scsi';
    if (this.medium === 'midi') this.takeMidi(line, tokens);
    else this.takeRaw(line, tokens);
    if (this.out.length > 0) this.bytesOnLatestLine = this.out.length;
    this.out.emit(this.medium);
    return true;
  }

  private takeMidi(line: Line, tokens: Token[]): void {
    let at = this.open === null ? 0 : this.resume(line, tokens, this.open);
    while (at < tokens.length) {
      if (this.open !== null) {
        at = this.takeInSysex(line, tokens, at, this.open);
        continue;
      }
      const start = findSysex(tokens, at);
      if (this.isSkipping) {
        const end = tokens.slice(at, start).findIndex(spellsSysexEnd);
        this.isSkipping = end < 0 && start === tokens.length;
      } else if (start > at) this.takeBetween(line, tokens, at, start);
      if (start === tokens.length) return;
      if (at === 0) {
        this.isLabelled = start > 0 && this.out.length === 0;
        if (this.isLabelled)
          this.out.setTimeOfDay(TIME_OF_DAY.exec(line.text.slice(0, tokens[start].column))?.[0]);
      }
      this.open = notationOf(tokens[(at = start)], this.hasBracket);
    }
  }

  /** Where the open SysEx goes on in a new line. */
  private resume(line: Line, tokens: Token[], open: Notation): number {
    const start = findSysex(tokens, 0);
    const bytesFrom = startOfLastRun(tokens);
    const label = tokens.findLastIndex(({ gap }, index) => index > 0 && !PLAIN_GAP.test(gap));
    const isPlain = tokens[0].kind !== 'word' && !(this.isLabelled && (label > 0 || bytesFrom > 0));
    if (start < tokens.length && (start === 0 || !isPlain) && !tokens.slice(0, start).some(spellsSysexEnd)) {
      this.open = this.interruption = null;
      return 0;
    }
    const at = isPlain ? 0 : Math.max(label, bytesFrom);
    const isLogged =
      this.isLabelled && at < tokens.length && (at === label || spellsSysexEnd(tokens[tokens.length - 1]));
    if (isPlain || isLogged || (bytesFrom <= 1 && tokens.length > 2 && bytesFrom < tokens.length - 1)) {
      if (this.interruption !== null) this.refuse(this.interruption.line, this.interruption.token, open);
      return isPlain || isLogged ? at : 0;
    }
    if (tokens.some(spellsSysexEnd)) return 0;
    this.interruption ??= { line, token: tokens.find(({ kind }) => kind === 'word') ?? tokens[0] };
    return tokens.length;
  }

  private takeInSysex(line: Line, tokens: Token[], from: number, notation: Notation): number {
    const lastEnd = tokens.findLastIndex(spellsSysexEnd);
    for (let at = from; at < tokens.length; at++) {
      const token = tokens[at];
      if (token.kind === 'blank' && this.out.file.blank) {
        this.out.addBlank();
        continue;
      }
      const values = valuesOf(token, notation);
      const isPlaceholder =
        mayBePlaceholder(token) && (notation.isUpperCase || (at < lastEnd && token.digits !== 'ff'));
      if (typeof values === 'string' || isPlaceholder) return (this.refuse(line, token, notation), at + 1);
      this.add(line, token, values, notation);
      const status = values.findLast((value) => value >= 0x80 && value < FIRST_REAL_TIME);
      if (status !== SYSEX_END) continue;
      this.open = null;
      return at + 1;
    }
    return tokens.length;
  }

  private refuse(line: Line, token: Token, notation: Notation): void {
    if (token.kind === 'ellipsis')
      this.out.truncated(line, `the text leaves out bytes of this SysEx at "${token.text}"`);
    else this.out.unreadable(line, whyUnreadable(token, notation));
    this.open = this.interruption = null;
    this.isSkipping = true;
    this.grammar = new MidiGrammar();
  }

  /** Numbers outside a SysEx are bytes only with evidence, because "Face", "B2" and "1987" are titles. */
  private takeBetween(line: Line, tokens: Token[], from: number, to: number): void {
    const stretch = tokens.slice(from, to);
    const isWholeList =
      stretch.every(isNumber) && tokens.slice(from + 1, to + 1).every(({ gap }) => PLAIN_GAP.test(gap));
    if (isWholeList && !this.isInLog && this.takeList(line, stretch, from > 0, to < tokens.length)) return;
    if (isWholeList && from === 0 && to < tokens.length) return;
    for (const run of runsOfNumbers(stretch)) {
      const notation = notationOf(run[0], this.hasBracket);
      const values = allValues(run, notation);
      if (values === null || values.length < 2 || !isWellFormed(new MidiGrammar(), values, false)) continue;
      const isBracketed = notation.bare === 'decimal' && /[{[(]\s*$/.test(run[0].gap);
      const isAnnotated =
        run[0] === tokens[0] && run.length > 2 && run.every(({ digits }) => digits.length === 2);
      if (!this.isInLog && (run[0].kind === 'marked' || isBracketed || isAnnotated))
        this.addAll(line, run, notation);
      else if (run.length > 2)
        this.out.noticeOnce('on a line with other text, only F0…F7 runs are read', line);
    }
  }

  private takeList(line: Line, list: Token[], followsSysex: boolean, leadsToSysex: boolean): boolean {
    const own = notationOf(list[0], this.hasBracket);
    const isDecimal = this.latest?.bare === 'decimal' && list.every(({ digits }) => /^\d+$/.test(digits));
    const notation = isDecimal || this.latest?.bare === 'code' ? (this.latest ?? own) : own;
    const values = allValues(list, notation);
    if (values === null) return false;
    const isSpelledAlike = list.every(
      (token) => token.kind === 'marked' || token.digits.length === 2 || baseOf(token, notation) === 10,
    );
    const isMessages = isWellFormed(
      this.grammar,
      values,
      isSpelledAlike && (values.length > 1 || followsSysex),
    );
    const continuesList =
      this.latest !== null && !leadsToSysex && (followsSysex || this.bytesOnLatestLine === values.length);
    const isStray =
      isSpelledAlike &&
      (list[0].kind === 'marked' ||
        continuesList ||
        values.at(-1) === SYSEX_END ||
        (values.length > 2 && (notation.bare !== 'decimal' || this.latest !== null)));
    const isPadding = this.latest !== null && !leadsToSysex && values.every((value) => value === 0);
    if (!isMessages && !isStray && !isPadding) return false;
    this.addAll(line, list, notation);
    return true;
  }

  /** For other media than MIDI, where no byte marks a start: lines of bytes, less any label. */
  private takeRaw(line: Line, tokens: Token[]): void {
    const tag = this.findScsiTag(tokens);
    const label = tokens.findLastIndex(({ gap }, index) => index > 0 && /[:=]\s/.test(gap));
    const list = tokens.slice(
      tag >= 0 && tag <= Math.max(label, startOfLastRun(tokens)) ? tag : Math.max(0, label),
    );
    const numbers = list.filter(
      ({ kind, digits }) => kind === 'marked' || (kind === 'bare' && digits.length > 1),
    );
    if (
      tag < 0 &&
      numbers.length * 2 <= list.length &&
      (list.length > 1 || !isNumber(list[0])) &&
      !list.every(isNumber)
    )
      return;
    if (tag < 0 && list[0].kind === 'word') return;
    const isDecimal =
      list.some(({ digits }) => /^[12]\d\d$/.test(digits)) || (tag >= 0 && list[0].digits === '83');
    const notation: Notation = this.latest ?? (isDecimal ? DECIMAL : notationOf(list[0], this.hasBracket));
    const wrong = list.find((token) => typeof valuesOf(token, notation) === 'string');
    if (wrong === undefined) this.addAll(line, list, notation);
    else this.out.unreadable(line, whyUnreadable(wrong, notation));
  }

  private findScsiTag(tokens: Token[]): number {
    return tokens.findIndex(({ digits }, at) => {
      if (!/^(53|83$)/.test(digits)) return false;
      const notation = digits === '83' ? DECIMAL : notationOf(tokens[at], false);
      const values = tokens.slice(at, at + SCSI_TAG.length).flatMap((token) => valuesOf(token, notation));
      const isFirst = !tokens.slice(Math.max(0, at - 64), at).some(spellsSysexStart) && at < 64;
      return isFirst && hasBytesAt(Uint8Array.from(values, Number), 0, asciiBytes(SCSI_TAG));
    });
  }

  private addAll(line: Line, tokens: Token[], notation: Notation): void {
    for (const token of tokens) {
      const values = valuesOf(token, notation);
      if (typeof values !== 'string') this.add(line, token, values, notation);
    }
  }

  private add(line: Line, token: Token, values: number[], notation: Notation): void {
    const base = baseOf(token, notation);
    if (base === 10 && Number(token.digits) > 9)
      this.out.noticeOnce('numbers with no hex mark are read as decimal', line);
    const length = values.length === 1 ? token.digits.length : 2;
    values.forEach((value, index) => {
      this.out.addSpelled(value, line, token.column + 2 * index, length, base);
      this.grammar.take(value);
    });
    this.latest = notation;
  }
}

const DECIMAL: Notation = { bare: 'decimal', isUpperCase: false };

function whyUnreadable(token: Token, notation: Notation): string {
  const quoted = `"${token.text.length > 24 ? `${token.text.slice(0, 24)}…` : token.text}"`;
  if (token.kind === 'blank')
    return `${quoted} is not a byte; "syxray decode" fills it in where a checksum belongs`;
  const values = valuesOf(token, notation);
  return `${quoted} ${typeof values === 'string' ? values : 'looks like a placeholder, and as hex it is too large for SysEx data'}`;
}

/** The first F0 that begins a SysEx, and is not just mentioned in a title; or the number of tokens. */
function findSysex(tokens: Token[], from: number): number {
  for (let at = from; at < tokens.length; at++) {
    if (!spellsSysexStart(tokens[at])) continue;
    const { digits, gap, kind } = tokens[at];
    let end = at + 1;
    while (
      end < tokens.length &&
      tokens[end].kind !== 'word' &&
      tokens[end].kind !== 'ellipsis' &&
      !spellsSysexEnd(tokens[end - 1]) &&
      end < at + 4
    )
      end++;
    const isDecimal = digits === '240';
    const count = end - at + (digits.length > 3 ? digits.length / 2 - 1 : 0);
    const isFirst = at === from || tokens.slice(Math.max(from, at - 4), at).every(isNumber);
    const isListed = end === tokens.length && (isFirst || (kind === 'marked' && /[{[(=]/.test(gap)));
    const isTemplate =
      at === from && !isDecimal && tokens.length > at + 3 && spellsSysexEnd(tokens[tokens.length - 1]);
    if (count >= (isDecimal || !isFirst ? 3 : 2) || isListed || isTemplate) return at;
  }
  return tokens.length;
}

function startOfLastRun(tokens: Token[]): number {
  return tokens.findLastIndex(({ kind }) => kind === 'word') + 1;
}

function runsOfNumbers(tokens: Token[]): Token[][] {
  const runs: Token[][] = [];
  tokens.forEach((token, at) => {
    if (!isNumber(token)) return;
    const joins = at > 0 && isNumber(tokens[at - 1]) && /^[\s,]*$/.test(token.gap);
    if (joins) runs[runs.length - 1].push(token);
    else runs.push([token]);
  });
  return runs;
}

function isWellFormed(before: MidiGrammar, values: number[], mayGoOn: boolean): boolean {
  const grammar = before.fork();
  for (const value of values) grammar.take(value);
  return grammar.faults === 0 && (mayGoOn || grammar.owed === 0) && !values.includes(SYSEX_START);
}
