import { counted, hex } from '../../core/index.js';
import type { ThemeStyle } from '../../outputs/theme-file.js';
import type { Inspection } from '../model/inspection.js';
import { piece, type Area, type Frame, type Piece, type Row } from '../screen/frame.js';
import { scrolledTo } from './list-pane.js';
import type { Pane, Scene } from './view.js';

export interface ByteGrid {
  readonly perRow: number;
  readonly hasText: boolean;
}

const OFFSET_WIDTH = 6;
const GRIDS: readonly ByteGrid[] = [
  { perRow: 32, hasText: true },
  { perRow: 16, hasText: true },
  { perRow: 16, hasText: false },
  { perRow: 8, hasText: true },
  { perRow: 8, hasText: false },
  { perRow: 4, hasText: false },
];

/** The selected record's bytes, coloured by role. Brackets mark the selected field. */
export class BytePane implements Pane {
  private top = 0;
  private grid = GRIDS[0];

  constructor(private readonly scene: Scene) {}

  private get byteWidth(): number {
    return this.scene.settings.isDecimal ? 4 : 3;
  }

  /** How much of `room` it has a use for. */
  widthWithin(room: number): number {
    return this.widthOf(this.gridWithin(room));
  }

  title(): string {
    return 'Bytes';
  }

  position(): string {
    const record = this.scene.workspace.inspection?.record;
    return record ? counted(record.bytes.length, 'byte') : '';
  }

  draw(frame: Frame, area: Area, isFocused: boolean): void {
    const { inspection } = this.scene.workspace;
    if (inspection === null) return;
    this.grid = this.gridWithin(area.width);
    const { perRow } = this.grid;
    const rowCount = Math.ceil(inspection.record.bytes.length / perRow);
    this.top = scrolledTo(Math.floor(inspection.offset / perRow), this.top, area.height, rowCount);
    const start = this.top * perRow;
    const end = Math.min(inspection.record.bytes.length, start + area.height * perRow);
    const styles = byteStyles(inspection, start, end);
    const rows: Row[] = [];
    for (let from = start; from < end; from += perRow) {
      rows.push(this.row(inspection, from, styles.slice(from - start, from - start + perRow), isFocused));
    }
    frame.fill(area, rows);
  }

  move(by: number): void {
    this.select((offset) => offset + by * this.grid.perRow);
  }

  sideways(by: 1 | -1): void {
    this.select((offset) => offset + by);
  }

  click(x: number, y: number): void {
    const { perRow } = this.grid;
    const inText = x - OFFSET_WIDTH - 2 - perRow * this.byteWidth;
    const column = inText >= 0 ? inText : Math.floor((x - OFFSET_WIDTH - 1) / this.byteWidth);
    if (column >= 0 && column < perRow) this.select(() => (this.top + y) * perRow + column);
  }

  private select(change: (offset: number) => number): void {
    const { workspace } = this.scene;
    const { inspection } = workspace;
    inspection?.selectByte(change(inspection.offset));
    workspace.pause();
    workspace.chosenField = inspection?.node ?? null;
  }

  private gridWithin(room: number): ByteGrid {
    return GRIDS.find((grid) => this.widthOf(grid) <= room) ?? GRIDS[GRIDS.length - 1];
  }

  private widthOf({ perRow, hasText }: ByteGrid): number {
    return OFFSET_WIDTH + 1 + perRow * this.byteWidth + (hasText ? perRow + 2 : 0);
  }

  private row(
    { record, node, offset }: Inspection,
    from: number,
    styles: ThemeStyle[],
    isFocused: boolean,
  ): Row {
    const { isDecimal } = this.scene.settings;
    const first = node?.field.offset ?? 0;
    const end = first + (node?.field.length ?? 0);
    const last = from + styles.length;
    const gapBefore = (at: number): Piece => {
      if (at === first && at < Math.min(end, last)) return piece('[', 'focus');
      if (at === end && at > Math.max(first, from)) return piece(']', 'focus');
      return piece(
        ' ',
        'plain',
        at > Math.max(first, from) && at < Math.min(end, last) ? 'highlight' : undefined,
      );
    };
    const label = isDecimal ? String(from) : from.toString(16).toUpperCase().padStart(4, '0');
    const digits = [piece(label.padStart(OFFSET_WIDTH - 1).padEnd(OFFSET_WIDTH), 'dim')];
    const letters: Piece[] = [];
    styles.forEach((style, column) => {
      const at = from + column;
      const byte = record.bytes[at];
      const over =
        isFocused && at === offset ? 'selected' : at >= first && at < end ? 'highlight' : undefined;
      digits.push(gapBefore(at), piece(isDecimal ? String(byte).padStart(3) : hex(byte), style, over));
      letters.push(
        piece(
          byte >= 0x20 && byte < 0x7f ? String.fromCharCode(byte) : '·',
          style === 'text' ? style : 'dim',
          over,
        ),
      );
    });
    const padding = piece(' '.repeat(1 + (this.grid.perRow - styles.length) * this.byteWidth));
    return [...digits, gapBefore(last), ...(this.grid.hasText ? [padding, ...letters] : [])];
  }
}

/** A finding colours its bytes if they are few: one about a whole message would hide every role. */
const LONGEST_COLOURED_FAULT = 8;

function byteStyles(inspection: Inspection, from: number, to: number): ThemeStyle[] {
  const styles: ThemeStyle[] = Array.from(
    inspection.owners(from, to),
    (owner) => owner?.field.spec.role ?? 'undecoded',
  );
  for (const { severity, offset, length } of inspection.record.findings) {
    if (severity === 'note' || offset === null || length === null || length > LONGEST_COLOURED_FAULT)
      continue;
    styles.fill(severity, Math.max(0, offset - from), Math.max(0, offset + length - from));
  }
  return styles;
}
