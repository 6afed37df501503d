// Writes the library's declarations to dist/types: only the files that its exports mention.
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';

const root = fileURLToPath(new URL('..', import.meta.url));
const { config } = ts.readConfigFile(join(root, 'tsconfig.json'), ts.sys.readFile);
const { options } = ts.convertCompilerOptionsFromJson(config.compilerOptions, root);
const entry = join(root, 'src/library/index.ts');
const program = ts.createProgram([entry], {
  ...options,
  noEmit: false,
  noCheck: true,
  declaration: true,
  emitDeclarationOnly: true,
  outDir: join(root, 'dist/types'),
});

const wanted = new Set([entry]);
for (const path of wanted) {
  const { emitSkipped } = program.emit(program.getSourceFile(path), (output, text) => {
    ts.sys.writeFile(output, text);
    for (const { fileName } of ts.preProcessFile(text).importedFiles)
      wanted.add(resolve(dirname(path), fileName.replace(/\.js$/, '.ts')));
  });
  if (emitSkipped) throw new Error(`No declarations could be made for ${path}`);
}
