// Ten times the input should take no more than ten times as long, and no more memory.
import { grouped } from '../../src/core/index.js';
import { input, MESSAGES } from './inputs.js';
import { CHECKED_LINES, GOOD_CHECKSUMS } from './peers.js';
import { checkWork, numberIn, syxray, timed } from './processes.js';
import { verdict, type Table } from './report.js';

const MOST_MEGABYTES = 150;
/** Ten, and room for noise. */
const MOST_GROWTH = 12;
const REPORT_PEAK = `data:text/javascript,process.on('exit', () => console.error('peak', process.resourceUsage().maxRSS))`;

const WORKS = [
  [['read'], 'pcap', CHECKED_LINES],
  [['verify'], 'syx', GOOD_CHECKSUMS],
  [['timing', '--json', '--filter', 'sysex'], 'pcap', numberIn(/"messages":(\d+)/)],
] as const;

export async function atScale(): Promise<Table> {
  const rows: string[][] = [];
  for (const [parameters, format, count] of WORKS) {
    await checkWork({ command: syxray(...parameters, input('tenfold', format)), count }, MESSAGES.tenfold);
    const [once, tenfold] = (['large', 'tenfold'] as const).map((size) => {
      const [node, ...rest] = syxray(parameters[0], input(size, format));
      const { seconds, stderr } = timed([node, '--import', REPORT_PEAK, ...rest]);
      const megabytes = (numberIn(/^peak (\d+)/m)(stderr) * 1024) / 1e6;
      return { seconds, megabytes, text: `${seconds.toFixed(2)} s, ${megabytes.toFixed(0)} MB` };
    });
    const growth = tenfold.seconds / once.seconds;
    const holds = growth <= MOST_GROWTH && tenfold.megabytes > 0 && tenfold.megabytes < MOST_MEGABYTES;
    rows.push([
      `\`${parameters[0]}\`, .${format}`,
      once.text,
      tenfold.text,
      `${growth.toFixed(1)}×`,
      verdict(holds),
    ]);
  }
  const sizes = [MESSAGES.large, MESSAGES.tenfold].map((count) => `${grouped(count)} messages`);
  return { headings: ['Work', ...sizes, 'Time', `Linear, under ${MOST_MEGABYTES} MB`], rows };
}
