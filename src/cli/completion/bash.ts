import type { Outline, ProgramOutline, Values } from './outline.js';

/** Needs no bash-completion package, and runs on the bash 3.2 of macOS. */
export function bashScript({ root, commands }: ProgramOutline): string {
  const names = commands.map(({ name }) => name);
  const first = { ...root, operands: { ...root.operands, words: names } };
  return `_syxray() {
  local current=\${COMP_WORDS[COMP_CWORD]} previous=\${COMP_WORDS[COMP_CWORD-1]}
  local command='' flags='' words='' files='' word
  # bash cuts --as=sds into three words.
  if [[ $current == = ]]; then current=''
  elif [[ $previous == = ]]; then previous=\${COMP_WORDS[COMP_CWORD-2]}; fi
  for word in "\${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
    case $word in ${names.join('|')}) command=$word; break ;; esac
  done
  case $command in
${commands.map((command) => branch(command.name, command)).join('\n')}
${branch('*', first)}
  esac
  if [[ $current == -* ]]; then words=$flags files=''; fi
  COMPREPLY=($(compgen -W "$words" -- "$current"))
  if [[ $files ]]; then
    compopt -o filenames 2>/dev/null
    while IFS= read -r word; do COMPREPLY+=("$word"); done < <(compgen -f -- "$current")
  fi
}
complete -F _syxray syxray`;
}

function branch(pattern: string, { flags, operands }: Outline): string {
  const offer = ({ words, files }: Values): string =>
    `words='${words.join(' ')}'${files ? ' files=yes' : ''} ;;`;
  return [
    `    ${pattern})`,
    `      flags='${flags.flatMap(({ names }) => names).join(' ')}'`,
    '      case $previous in',
    ...flags.flatMap(({ names, value }) => (value ? [`        ${names.join('|')}) ${offer(value)}`] : [])),
    `        *) ${offer(operands)}`,
    '      esac ;;',
  ].join('\n');
}
