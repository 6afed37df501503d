import { counted, LIMITS, UserError, type Conversation } from '../../core/index.js';
import type { EndNames } from '../end-names.js';
import { clipped, wrapped } from '../fit.js';
import { MARKS } from '../styled.js';
import { xmlText } from '../xml.js';
import { describeOutcome, outcomeStyle, partyName, rungsOf, type Rung } from './rungs.js';

const WIDTH = 960;
const LEFT = 270;
const RIGHT = 730;
const MIDDLE = (LEFT + RIGHT) / 2;
const ROW = 30;
const COLOURS = {
  plain: '#1f2328',
  dim: '#656d76',
  rail: '#afb8c1',
  note: '#0969da',
  ok: '#1a7f37',
  warning: '#9a6700',
  error: '#cf222e',
  box: '#eaeef2',
};

/** All conversations as one picture, top to bottom. */
export class SvgDiagram {
  private readonly elements: string[] = [];
  private y = 12;

  constructor(
    private readonly names: EndNames,
    private readonly isFolded: boolean,
  ) {}

  add(conversation: Conversation): void {
    const style = outcomeStyle(conversation);
    for (const row of wrapped(`${MARKS[style]} ${conversation.verdict ?? conversation.title}`, 90)) {
      this.text(24, (this.y += 22), row, COLOURS[style], 'start', 'font-size="16" font-weight="bold"');
    }
    this.text(24, (this.y += 20), describeOutcome(conversation), COLOURS.dim, 'start');
    this.y += 14;
    this.head(LEFT, partyName(conversation, 'initiator', this.names));
    this.head(RIGHT, partyName(conversation, 'responder', this.names));
    const top = (this.y += ROW);
    const railsAt = this.elements.length;
    for (const rung of rungsOf(conversation, this.isFolded)) this.rung(rung);
    this.y += ROW / 2;
    this.elements.splice(
      railsAt,
      0,
      `<path d="M${LEFT} ${top}V${this.y}M${RIGHT} ${top}V${this.y}" stroke="${COLOURS.rail}" stroke-width="2"/>`,
    );
    this.y += ROW / 2;
  }

  toString(): string {
    const size = `width="${WIDTH}" height="${this.y}"`;
    return [
      `<svg xmlns="http://www.w3.org/2000/svg" ${size} viewBox="0 0 ${WIDTH} ${this.y}" font-family="Helvetica, Arial, sans-serif" font-size="13">`,
      `<rect ${size} fill="#ffffff"/>`,
      ...this.elements,
      '</svg>',
    ].join('\n');
  }

  private head(x: number, name: string): void {
    this.box(x - 170, this.y, 340, ROW);
    this.text(x, this.y + 20, clipped(name, 42), COLOURS.plain, 'middle', 'font-weight="bold"');
  }

  private rung({ kind, n, time, delta, from, label, fault }: Rung): void {
    const y = (this.y += ROW);
    if (y > LIMITS.svgRows * ROW)
      throw new UserError(
        `the picture passes the limit of ${counted(LIMITS.svgRows, 'row')}; narrow it with --filter or --count`,
      );
    const colour = fault === null ? COLOURS.plain : COLOURS.error;
    if (kind !== 'fold') {
      this.text(70, y + 4, `#${n}`, COLOURS.dim, 'end');
      if (time !== null) this.text(160, y + 4, `${time.toFixed(3)} s`, COLOURS.dim, 'end');
      if (delta !== null) this.text(LEFT - 24, y + 4, delta, COLOURS.dim, 'end');
    }
    if (kind !== 'arrow') {
      const rows = wrapped(fault === null ? label : `${MARKS.error} ${label}`, 64);
      this.box(LEFT - 12, y - 14, RIGHT - LEFT + 24, rows.length * 18 + 8);
      rows.forEach((row, index) =>
        this.text(MIDDLE, y + 4 + index * 18, row, colour, 'middle', 'font-style="italic"'),
      );
      this.y += (rows.length - 1) * 18 + 8;
      return;
    }
    const [start, end, back] = from === 'initiator' ? [LEFT, RIGHT, -10] : [RIGHT, LEFT, 10];
    const dashes = from === 'initiator' ? '' : ' stroke-dasharray="5 3"';
    this.elements.push(
      `<path d="M${start} ${y}H${end + back}" stroke="${colour}"${dashes}/>`,
      `<path d="M${end} ${y}l${back} -4v8z" fill="${colour}"/>`,
    );
    this.text(MIDDLE, y - 6, clipped(label, 60), colour, 'middle');
    if (fault !== null) this.text(RIGHT + 14, y + 4, clipped(`${MARKS.error} ${fault}`, 30), colour, 'start');
  }

  private box(x: number, y: number, width: number, height: number): void {
    this.elements.push(
      `<rect x="${x}" y="${y}" width="${width}" height="${height}" rx="6" fill="${COLOURS.box}"/>`,
    );
  }

  private text(x: number, y: number, text: string, colour: string, anchor: string, attributes = ''): void {
    this.elements.push(
      `<text x="${x}" y="${y}" fill="${colour}" text-anchor="${anchor}" ${attributes}>${xmlText(text)}</text>`,
    );
  }
}
