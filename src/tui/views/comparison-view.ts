import { counted, type CaptureRecord } from '../../core/index.js';
import { differenceLine } from '../../outputs/diff-lines.js';
import { recordDifferences } from '../model/comparison.js';
import type { Workspace } from '../model/workspace.js';
import type { Row } from '../screen/frame.js';
import { TextPane } from './text-pane.js';
import { hanging, paragraph, viewOf, type View } from './view.js';

const MOST_DIFFERENCES = 1000;

/** The marked record against whichever is selected. */
export function comparisonView(marked: CaptureRecord, workspace: Workspace): View {
  let laidOut = { key: '', rows: [] as Row[] };
  const pane = new TextPane({
    title: () => 'Comparison ([ and ] choose another second record)',
    subject: () => workspace.current?.n,
    rows(width) {
      const { current } = workspace;
      const key = `${current?.n} ${width}`;
      if (key !== laidOut.key)
        laidOut = { key, rows: current === null ? [] : comparisonRows(marked, current, width) };
      return laidOut.rows;
    },
  });
  return viewOf(pane);
}

function comparisonRows(first: CaptureRecord, second: CaptureRecord, width: number): Row[] {
  const differences = recordDifferences(first, second);
  const unlisted = differences.length - MOST_DIFFERENCES;
  return [
    ...paragraph(`#${first.n} ${first.summary}`, width, 'plain', 'First:  '),
    ...paragraph(`#${second.n} ${second.summary}`, width, 'plain', 'Second: '),
    [],
    ...paragraph(
      differences.length === 0 ? 'The bytes are the same.' : counted(differences.length, 'difference'),
      width,
      'heading',
    ),
    ...differences
      .slice(0, MOST_DIFFERENCES)
      .flatMap((difference) => hanging(differenceLine(difference), width, 2)),
    ...(unlisted > 0
      ? paragraph(`and ${counted(unlisted, 'other')}, which "syxray diff" lists`, width, 'dim')
      : []),
  ];
}
