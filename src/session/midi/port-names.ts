import { listed, UserError } from '../../core/index.js';

/**
 * A port's name without what changes when it is plugged in again: ALSA's client and port numbers,
 * and the place in the list that Windows adds.
 */
export function lastingName(name: string, platform = process.platform): string {
  return name.replace(platform === 'win32' ? / \d+$/ : / \d+:\d+$/, '');
}

/** ALSA puts the client's name before the port's own, which mostly repeats it. */
export function shortName(name: string, platform = process.platform): string {
  return platform === 'linux'
    ? lastingName(name, platform).replace(/^[^:]*:/, '')
    : lastingName(name, platform);
}

/** The one port that a number, a whole name or a part of a name means. */
export function choosePort(names: readonly string[], wanted: string, side: 'input' | 'output'): string {
  const matches = matchingPorts(names, wanted);
  if (matches.length === 1) return matches[0];
  const quoted = (ports: readonly string[]): string => listed(ports.map((name) => `"${name}"`));
  if (matches.length > 1) throw new UserError(`"${wanted}" fits several MIDI ${side}s: ${quoted(matches)}`);
  const others =
    names.length === 0 ? 'there is none at all' : `there ${names.length > 1 ? 'are' : 'is'} ${quoted(names)}`;
  throw new UserError(`no MIDI ${side} fits "${wanted}"; ${others}`);
}

/** The port of the same name on the other side: a device's input for its output, or the reverse. */
export function namesake(names: readonly string[], name: string): string | null {
  if (names.includes(name)) return name;
  const namesakes = names.filter((other) => shortName(other) === shortName(name));
  return namesakes.length === 1 ? namesakes[0] : null;
}

function matchingPorts(names: readonly string[], wanted: string): string[] {
  if (/^\d+$/.test(wanted) && Number(wanted) < names.length) return [names[Number(wanted)]];
  const text = wanted.toLowerCase();
  const whole = names.filter((name) =>
    [name, lastingName(name), shortName(name)].some((form) => form.toLowerCase() === text),
  );
  return whole.length > 0 ? whole : names.filter((name) => lastingName(name).toLowerCase().includes(text));
}

/** Where a port is now: under its old name or, if no other port could be meant, under new numbers. */
export function findAgain(names: readonly string[], name: string, others: readonly string[]): string | null {
  if (names.includes(name)) return name;
  const renumbered = names.filter((now) => lastingName(now) === lastingName(name) && !others.includes(now));
  return renumbered.length === 1 ? renumbered[0] : null;
}
