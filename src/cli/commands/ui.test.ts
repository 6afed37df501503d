import { expect, it } from 'vitest';
import { bytesOf } from '../../core/index.js';
import { scratchFile, syxray } from '../../testing/cli.js';
import { hasScreen } from './ui.js';

const BYTES = bytesOf('F0 7D 01 F7 90 3C 64');

it('lists the records as "read" does when stdout is no terminal', () => {
  const path = scratchFile('notes.syx', BYTES);
  const { status, stdout } = syxray([path, '--filter', 'midi1']);
  expect(status).toBe(0);
  expect(stdout).toMatch(/^ +2 +midi1 .*C4 \(60\) on, velocity 100\n$/);
});

it('suggests the command that was meant', () => {
  const { status, stderr } = syxray(['verfy', 'x']);
  expect([status, stderr]).toEqual([
    2,
    'syxray: there is no command or file "verfy". Did you mean verify?\n',
  ]);
});

it('hands options before a command on to it, or refuses them', () => {
  expect(syxray(['--json', 'read', '-'], BYTES).json()).toMatchObject([{ n: 1 }, { n: 2 }]);
  expect(syxray(['--count', '1', 'dissectors'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('no option --count'),
  });
});

it('lists the demo when stdout is no terminal', () => {
  expect(syxray(['demo', '--json', '--count', '2']).json()).toMatchObject([
    { n: 1, input: 'demo' },
    { n: 2 },
  ]);
});

// The demo repeats unless it is told `false`.
it('has plainly no screen where stdout is a pipe, as it is here', () => {
  expect(hasScreen({})).toBe(false);
});
