// npm run fuzz [-- SECONDS SEED FOLDER…], or npm run fuzz -- --replay FILE. docs/limits.md has the method.
import { fork } from 'node:child_process';
import { copyFileSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { counted } from '../../src/core/index.js';
import { loadCase } from './case.js';
import type { Report } from './worker.js';

const LONGEST_CASE_SECONDS = 10;
const HEAP_MEGABYTES = 256;

class Campaign {
  cases = 0;
  reached = 0;
  readonly finds = new Set<string>();
  private readonly folder = mkdtempSync(join(tmpdir(), 'syxray-fuzz-'));
  private readonly current = join(this.folder, 'current');
  private ending = '';
  private deadline = Infinity;

  constructor(
    private readonly seconds: number,
    private readonly folders: readonly string[],
  ) {}

  /** A worker that hangs or dies is followed by one with the next seed. */
  async run(seed: number): Promise<void> {
    for (let next = seed; Date.now() < this.deadline; next++) await this.supervise(next);
    rmSync(this.finds.size === 0 ? this.folder : this.current, { recursive: true });
  }

  private supervise(seed: number): Promise<void> {
    const worker = fork(
      new URL('worker.ts', import.meta.url),
      [this.current, String(seed), ...this.folders],
      {
        execArgv: [...process.execArgv, `--max-old-space-size=${HEAP_MEGABYTES}`],
      },
    );
    let watchdog: NodeJS.Timeout | undefined;
    const giveUp = (): void => {
      this.save(`A case takes more than ${LONGEST_CASE_SECONDS} s`);
      worker.kill('SIGKILL');
    };
    worker.on('message', (report: Report) => {
      clearTimeout(watchdog);
      this.deadline = Math.min(this.deadline, Date.now() + this.seconds * 1e3);
      if ('failure' in report) this.save(report.failure, report.sameAs);
      else if (Date.now() >= this.deadline) return void worker.kill();
      else [this.ending, this.reached, this.cases] = [report.starts, report.reached, this.cases + 1];
      watchdog = setTimeout(giveUp, LONGEST_CASE_SECONDS * 1e3);
      worker.send('go');
    });
    return new Promise((resolve, reject) =>
      worker.on('exit', (status, signal) => {
        clearTimeout(watchdog);
        if (watchdog === undefined) return reject(new Error('The seeds could not be loaded'));
        if (!worker.killed) this.save(`The worker died (${signal ?? status})`);
        resolve();
      }),
    );
  }

  private save(failure: string, sameAs = `case ${this.cases}`): void {
    if (this.finds.has(sameAs)) return;
    this.finds.add(sameAs);
    const path = join(this.folder, `case-${this.cases}${this.ending}`);
    copyFileSync(this.current, path);
    const lines = failure.split('\n').slice(0, 6);
    console.log(
      `${lines.map((line) => line.slice(0, 300)).join('\n')}\n  npm run fuzz -- --replay ${path}\n`,
    );
  }
}

const [first = '60', second = '1', ...folders] = process.argv.slice(2);
if (first === '--replay') {
  const { exercise } = await import('./exercise.js');
  await exercise(loadCase(second));
  console.log('The case passes.');
} else if (Number(first) > 0 && Number.isInteger(Number(second))) {
  const campaign = new Campaign(Number(first), folders);
  await campaign.run(Number(second));
  const { cases, reached, finds } = campaign;
  const tally = [counted(cases, 'case'), counted(reached, 'behaviour'), counted(finds.size, 'find')];
  console.log(`${first} s from seed ${second}: ${tally.join(', ')}`);
  process.exitCode = finds.size > 0 ? 1 : 0;
} else {
  console.error('usage: npm run fuzz [-- SECONDS SEED FOLDER…], or npm run fuzz -- --replay FILE');
  process.exitCode = 2;
}
