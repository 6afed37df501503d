import type { Conversation } from '../../core/index.js';
import { toJson } from '../json.js';

export function conversationJson(conversation: Conversation): string {
  const { protocol, title, outcome, openLoop, retries, steps, findings, verdict, input, ends } = conversation;
  const records = [...new Set(steps.map(({ n }) => n))];
  return toJson({ protocol, title, outcome, openLoop, retries, records, findings, verdict, input, ...ends });
}
