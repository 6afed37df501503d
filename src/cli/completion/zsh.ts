import type { Outline, ProgramOutline, Values } from './outline.js';

/** Works both when sourced and as a file `_syxray` on the fpath. */
export function zshScript({ root, commands }: ProgramOutline): string {
  const described = commands.map(({ name, description }) => singleQuoted(`${name}:${description}`));
  return `#compdef syxray
_syxray_first() {
  local -a names=(${described.join(' ')})
  _describe command names
  _files
}
_syxray() {
  local at=\${words[(i)(${commands.map(({ name }) => name).join('|')})]} command=''
  if (( at < CURRENT )); then
    command=$words[at]
    shift $(( at - 1 )) words
    (( CURRENT -= at - 1 ))
  fi
  case $command in
${commands.map((command) => branch(command.name, command)).join('\n')}
${branch('*', root, '1: :_syxray_first')}
  esac
}
if [[ $funcstack[1] == _syxray ]]; then _syxray "$@"; else compdef _syxray syxray; fi`;
}

function branch(pattern: string, { flags, operands }: Outline, ...more: string[]): string {
  const options = flags.flatMap(({ names, description, value }) => {
    const help = `[${description.replace(/[[\]:\\]/g, '\\$&')}]`;
    return names.map((name) =>
      value ? `*${name}${name.startsWith('--') ? '=' : '+'}${help}:value:${action(value)}` : name + help,
    );
  });
  const specs = [...options, ...more, `*:argument:${action(operands)}`].map(singleQuoted);
  return `    ${pattern}) _arguments \\\n      ${specs.join(' \\\n      ')} ;;`;
}

function action({ words, files }: Values): string {
  if (words.length === 0) return files ? '_files' : ' ';
  return files ? `{compadd ${words.join(' ')}; _files}` : `(${words.join(' ')})`;
}

function singleQuoted(text: string): string {
  return `'${text.replaceAll("'", "'\\''")}'`;
}
