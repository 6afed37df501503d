import { execFileSync, spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { scratchFolder, syxray } from '../../testing/cli.js';

// Each prints what the shell offers at the end of $LINE, one word a line.
const ASK = {
  bash: `source ./script; read -ra COMP_WORDS <<< "$LINE"; [[ $LINE == *' ' ]] && COMP_WORDS+=('')
    COMP_CWORD=$((\${#COMP_WORDS[@]} - 1)); _syxray; printf '%s\\n' "\${COMPREPLY[@]}"`,
  fish: 'source ./script; complete -C "$LINE" | cut -f1',
  // zsh completes only at a prompt, so one is opened on a terminal, where Ctrl-T inserts every match.
  zsh: `zmodload zsh/zpty; zpty shell zsh -fi
    zpty -w shell 'autoload compinit; compinit -uC; source ./script; zle -C all complete-word _generic'
    zpty -w shell 'zstyle ":completion:all:*" completer _all_matches _complete; zstyle ":completion:all:*" insert true'
    zpty -w shell 'save() { print -rl -- \${(Q)\${(z)BUFFER}[\${#\${(z)\${:-\${LINE}x}}},-1]} > offered; exit }'
    zpty -w shell 'zle -N save; bindkey "^T" all "^G" save; print RE""ADY'
    zpty -r shell seen '*READY*'; zpty -wn shell "$LINE"$'\\C-t\\C-g'
    while zpty -r shell seen; do :; done; cat offered`,
};

describe.each(['bash', 'zsh', 'fish'])('%s', (shell) => {
  test.skipIf(spawnSync(shell, ['-c', '']).error)('completes commands, flags, values and files', () => {
    const cwd = scratchFolder();
    writeFileSync(join(cwd, 'script'), syxray(['completion', shell]).stdout);
    writeFileSync(join(cwd, 'my bank.syx'), '');
    const offered = (line) =>
      execFileSync(shell, ['-c', ASK[shell]], {
        cwd,
        env: { ...process.env, LINE: `syxray ${line}`, HOME: cwd },
        encoding: 'utf8',
        timeout: 20_000,
      })
        .split('\n')
        .filter(Boolean)
        .sort();

    expect(offered('ver')).toEqual(['verify']);
    expect(offered('my')).toEqual(['my bank.syx']);
    expect(offered('read --tre')).toEqual(['--tree']);
    expect(offered('--json read --as kurz')).toEqual(['kurzweil-k150', 'kurzweil-k2600']);
    expect(offered('read --theme hig')).toEqual(['high-contrast']);
    expect(offered('read --dissector my')).toEqual(['my bank.syx']);
    expect(offered('verify my')).toEqual(['my bank.syx']);
    expect(offered('flow --format mer')).toEqual(['mermaid']);
    expect(offered('learn chec')).toEqual(['checksums']);
    expect(offered('completion ')).toEqual(['bash', 'fish', 'zsh']);
  });
});

test('another shell is refused', () => {
  expect(syxray(['completion', 'csh'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('bash, zsh, fish'),
  });
});
