import { distance } from 'fastest-levenshtein';

/** The known name that `typed` was most likely meant to be, if any is close. */
export function nearestName(typed: string, names: Iterable<string>): string | null {
  const wanted = typed.toLowerCase().slice(0, 100);
  let nearest: string | null = null;
  let least = Math.max(2, wanted.length / 3) + 0.01;
  for (const name of names) {
    const isPart = wanted.length >= 3 && name.includes(wanted);
    const edits = Math.min(distance(wanted, name), isPart ? 1 + name.length / 1000 : Infinity);
    if (edits < least) [nearest, least] = [name, edits];
  }
  return nearest;
}

/** A sentence to append to an error, with its leading space, or nothing. */
export function didYouMean(typed: string, names: Iterable<string>): string {
  const nearest = nearestName(typed, names);
  return nearest === null ? '' : ` Did you mean ${nearest}?`;
}
