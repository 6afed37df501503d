import { VIEW_NAMES, type Desk } from './desk.js';
import { piece, rowWidth, type Frame, type Row } from './screen/frame.js';
import type { View } from './views/view.js';

export interface Situation {
  /** Null on the start screen and in the help. */
  readonly desk: Desk | null;
  readonly view: View;
  /** Whether `q` leads back to something. */
  readonly canClose: boolean;
}

/** A key at the foot of the screen, which a click presses. */
interface Hint {
  readonly key: string;
  readonly label: string;
  readonly isCurrent?: boolean;
}

/** The views, and as many other keys as fit. */
export function drawFooter(frame: Frame, situation: Situation, press: (key: string) => void): void {
  const { first, optional, last } = hintsFor(situation);
  const y = frame.height - 1;
  const kept: Hint[] = [];
  for (const hint of optional) {
    if (rowWidth([...first, ...kept, hint, ...last].flatMap(hintRow)) <= frame.width) kept.push(hint);
  }
  frame.write(0, y, frame.width, [], 'bar');
  const drawFrom = (left: number, hints: readonly Hint[]): void => {
    let x = left;
    for (const hint of hints) {
      const width = rowWidth(hintRow(hint));
      frame.write(x, y, width, hintRow(hint), hint.isCurrent ? 'selected' : 'bar');
      frame.onMouse({ x, y, width, height: 1 }, { click: () => press(hint.key) });
      x += width;
    }
  };
  drawFrom(0, first);
  drawFrom(Math.max(0, frame.width - rowWidth([...kept, ...last].flatMap(hintRow))), [...kept, ...last]);
}

function hintRow({ key, label, isCurrent }: Hint): Row {
  return isCurrent ? [piece(`[${key} ${label}]`, 'key')] : [piece(` ${key}`, 'key'), piece(` ${label} `)];
}

function hintsFor({ desk, view, canClose }: Situation): Record<'first' | 'optional' | 'last', Hint[]> {
  const hint = (key: string, label: string | false | undefined): Hint[] => (label ? [{ key, label }] : []);
  const last = [...hint('?', 'help'), ...hint('q', canClose ? 'close' : 'quit')];
  if (desk === null) return { first: [], optional: hint('enter', view.enterHint), last };
  const { viewName } = desk;
  const { capture, isFollowing } = desk.workspace;
  return {
    first: VIEW_NAMES.map((label, index) => ({
      key: String(index + 1),
      label,
      isCurrent: label === viewName,
    })),
    optional: [
      ...hint('/', viewName !== 'Learn' && 'filter'),
      ...hint('enter', view.enterHint),
      ...hint('space', !capture.hasEnded && (isFollowing ? 'pause' : 'follow')),
      ...hint('e', capture.problems.counts.error > 0 && 'next error'),
      ...hint('f', 'find'),
      ...hint('w', 'save'),
      ...hint('tab', 'pane'),
    ],
    last,
  };
}
