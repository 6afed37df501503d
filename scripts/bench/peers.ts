// The same work by syxray and by another tool, in turn.
import { grouped } from '../../src/core/index.js';
import { input, MESSAGES, type Size } from './inputs.js';
import { checkWork, linesWith, numberIn, outputOf, syxray, timed, type Work } from './processes.js';
import { MISSED, percentile, skip, type Table } from './report.js';

interface Peer {
  readonly name: string;
  /** Null if it is not installed. */
  readonly work: ((path: string) => Work) | null;
}

interface Race {
  readonly parameters: string[];
  readonly count: Work['count'];
  readonly size: Size;
  readonly format: 'syx' | 'pcap';
  readonly peer: Peer;
  /** Absent on a row that only informs. */
  readonly targets?: readonly [must: number, goal: number];
  readonly rounds: number;
}

export const CHECKED_LINES = linesWith(/ DT1 .*✓/);
export const GOOD_CHECKSUMS = numberIn(/checksums ([\d,]+) ok/);

function tshark(options: string[], pattern: RegExp): Peer {
  const work = (path: string): Work => ({ command: ['tshark', ...options, path], count: linesWith(pattern) });
  return { name: `\`tshark ${options.join(' ')}\``, work: outputOf(['tshark', '-v']) === null ? null : work };
}

function mido(): Peer {
  // Debian's package serves only the system's Python.
  const python = ['/usr/bin/python3', 'python3'].find(
    (name) => outputOf([name, '-c', 'import mido']) !== null,
  );
  const program = 'import mido, sys; print(len(mido.read_syx_file(sys.argv[1])))';
  return {
    name: "mido's `read_syx_file`",
    work: python === undefined ? null : (path) => ({ command: [python, '-c', program, path], count: Number }),
  };
}

function races(): Race[] {
  const lines = tshark(['-n', '-r'], /RTP-MIDI .*Full Sysex/);
  const trees = tshark(['-n', '-T', 'ek', '-r'], /rtpmidi_manu_data/);
  const checkedTrees = linesWith(/"type":"DT1".*"status":"ok".*"fields":\[\{/);
  // prettier-ignore
  return [
    { parameters: ['read', '--filter', 'sysex'], count: CHECKED_LINES, size: 'large', format: 'pcap', peer: lines, targets: [2, 5], rounds: 9 },
    { parameters: ['read', '--json', '--tree'], count: checkedTrees, size: 'medium', format: 'pcap', peer: trees, targets: [3, 10], rounds: 3 },
    { parameters: ['verify'], count: GOOD_CHECKSUMS, size: 'large', format: 'syx', peer: mido(), targets: [10, 20], rounds: 9 },
    { parameters: ['read'], count: CHECKED_LINES, size: 'tiny', format: 'pcap', peer: lines, targets: [2, 3.5], rounds: 15 },
    { parameters: ['read', '--filter', 'sysex'], count: CHECKED_LINES, size: 'faulty', format: 'pcap', peer: lines, rounds: 3 },
    { parameters: ['verify'], count: GOOD_CHECKSUMS, size: 'faulty', format: 'syx', peer: mido(), rounds: 3 },
  ];
}

export async function againstPeers(): Promise<Table> {
  const rows: string[][] = [];
  for (const { parameters, count, size, format, peer, targets, rounds } of races()) {
    const title = `\`${parameters.join(' ')}\`, ${grouped(MESSAGES[size])}${size === 'faulty' ? ' faulty' : ''} in a .${format}`;
    if (peer.work === null) {
      skip(title, `it needs ${peer.name}, which is not installed`);
      continue;
    }
    const path = input(size, format);
    const works = [{ command: syxray(...parameters, path), count }, peer.work(path)];
    for (const work of works) await checkWork(work, MESSAGES[size]);
    const times = Array.from({ length: rounds }, () => works.map(({ command }) => timed(command).seconds));
    const [ours, theirs] = works.map((_, index) =>
      percentile(
        times.map((round) => round[index]),
        0.5,
      ),
    );
    // Rounded down, so that a miss never reads as the target.
    const ratio = Math.floor((10 * theirs) / ours) / 10;
    const figures = [`${ours.toFixed(2)} s`, `${theirs.toFixed(2)} s`, `${ratio.toFixed(1)}×`];
    rows.push([title, peer.name, ...figures, ...(targets ? judged(ratio, ...targets) : ['', '', ''])]);
  }
  return { headings: ['Work', 'Peer', 'Ours', 'Theirs', 'Faster', 'Must', 'Goal', 'Result'], rows };
}

function judged(ratio: number, must: number, goal: number): string[] {
  return [`${must}×`, `${goal}×`, ratio >= goal ? 'goal met' : ratio >= must ? 'must met' : MISSED];
}
