import type { Outline, ProgramOutline } from './outline.js';

export function fishScript({ root, commands }: ProgramOutline): string {
  const names = commands.map(({ name }) => name);
  const atRoot = `complete -c syxray -n '__syxray_command_is none'`;
  return [
    'function __syxray_command_is',
    '  for word in (commandline -opc)',
    `    if contains -- $word ${names.join(' ')}`,
    '      test $word = $argv[1]; return',
    '    end',
    '  end',
    '  test $argv[1] = none',
    'end',
    'complete -c syxray -e',
    ...commands.map(({ name, description }) => `${atRoot} -a ${name} -d ${quoted(description)}`),
    ...rules(atRoot, root),
    ...commands.flatMap((command) =>
      rules(`complete -c syxray -n '__syxray_command_is ${command.name}'`, command),
    ),
  ].join('\n');
}

function rules(start: string, { flags, operands }: Outline): string[] {
  const offer = (words: readonly string[]): string => (words.length > 0 ? ` -a '${words.join(' ')}'` : '');
  return [
    ...flags.map(({ names, description, value }) => {
      const spelled = names.map((name) => name.replace(/^--?/, (dashes) => (dashes === '-' ? '-s ' : '-l ')));
      const values = value ? ` ${value.files ? '-rF' : '-x'}${offer(value.words)}` : '';
      return `${start} ${spelled.join(' ')}${values} -d ${quoted(description)}`;
    }),
    ...(operands.files ? [] : [`${start} -f${offer(operands.words)}`]),
  ];
}

function quoted(text: string): string {
  return `'${text.replace(/['\\]/g, '\\$&')}'`;
}
