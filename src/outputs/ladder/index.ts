export { describeOutcome, outcomeStyle } from './rungs.js';
export { ladderRows, verdictLines, type LadderOptions, type LadderRow } from './text.js';
