import { piece, rowWidth, type Row } from '../screen/frame.js';
import { TextPane } from './text-pane.js';
import { cell, viewOf, type View } from './view.js';

type KeyTable = Readonly<
  Record<string, readonly { readonly keys: readonly string[]; readonly help: string }[]>
>;

const KEYS_WIDTH = 25;
const COLUMN_WIDTH = 68;

export function helpView(table: KeyTable): View {
  const sections = Object.entries(table).map(([heading, bindings]): Row[] => [
    [piece(` ${heading}`, 'heading')],
    ...bindings.map(({ keys, help }) => [piece(`  ${cell(keys.join(' '), KEYS_WIDTH)}`, 'key'), piece(help)]),
    [],
  ]);
  const all = sections.flat();
  const rows = (width: number): Row[] => {
    if (width < 2 * COLUMN_WIDTH) return all;
    const left: Row[] = [];
    for (const section of sections) if (left.length < all.length / 2) left.push(...section);
    return left.map((row, y) => [
      ...row,
      piece(' '.repeat(Math.max(1, COLUMN_WIDTH - rowWidth(row)))),
      ...(all[left.length + y] ?? []),
    ]);
  };
  return viewOf(new TextPane({ title: () => 'Keys', rows }));
}
