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
  readonly must: number;
  readonly goal: number;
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
    { parameters: ['read', '--filter', 'sysex'], count: CHECKED_LINES, size: 'large', format: 'pcap', peer: lines, must: 2, goal: 5, rounds: 5 },
    { parameters: ['read', '--json', '--tree'], count: checkedTrees, size: 'medium', format: 'pcap', peer: trees, must: 3, goal: 10, rounds: 3 },
    { parameters: ['verify'], count: GOOD_CHECKSUMS, size: 'large', format: 'syx', peer: mido(), must: 10, goal: 20, rounds: 5 },
    { parameters: ['read'], count: CHECKED_LINES, size: 'tiny', format: 'pcap', peer: lines, must: 2, goal: 3.5, rounds: 15 },
  ];
}

export async function againstPeers(): Promise<Table> {
  const rows: string[][] = [];
  for (const { parameters, count, size, format, peer, must, goal, rounds } of races()) {
    const title = `\`${parameters.join(' ')}\`, ${grouped(MESSAGES[size])} in a .${format}`;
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
    const result = ratio >= goal ? 'goal met' : ratio >= must ? 'must met' : MISSED;
    const figures = [`${ours.toFixed(2)} s`, `${theirs.toFixed(2)} s`, `${ratio.toFixed(1)}×`];
    rows.push([title, peer.name, ...figures, `${must}×`, `${goal}×`, result]);
  }
  return { headings: ['Work', 'Peer', 'Ours', 'Theirs', 'Faster', 'Must', 'Goal', 'Result'], rows };
}
