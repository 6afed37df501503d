// In the command line, dissectors/index.ts gives way to a list of stand-ins: see src/pipeline/stand-in.ts.
import { build } from 'esbuild';

const LIST = /[\\/]dissectors[\\/]index\.ts$/;

/** Returns an entry point for each dissector, and the plugin that puts their stand-ins in the list. */
export async function standIns(options) {
  const { all, shortMessages, otherSysex } = await realProtocols(options);
  const outlines = all.map(({ id, prefix, priority, transport }) => ({
    id,
    prefix,
    priority,
    transport: transport && {
      medium: transport.medium,
      priority: transport.priority,
      signature: transport.signature,
    },
  }));
  const contents = `
    import { loaded, standIn } from '../src/pipeline/stand-in.js';
    const load = (id) => Object.values(loadPart(id + '.js')).find((value) => value.id === id);
    const all = ${JSON.stringify(outlines)}.map((outline) => standIn(outline, () => load(outline.id)));
    export const protocols = {
      all,
      get shortMessages() { return loaded(all[${all.indexOf(shortMessages)}]); },
      get otherSysex() { return loaded(all[${all.indexOf(otherSysex)}]); },
    };`;
  return {
    entryPoints: Object.fromEntries(all.map(({ id }) => [id, `dissectors/${id}/index.ts`])),
    plugin: { name: 'stand-ins', setup: (bundler) => bundler.onLoad({ filter: LIST }, () => ({ contents })) },
  };
}

async function realProtocols(options) {
  const settings = { ...options, entryPoints: ['dissectors/index.ts'], format: 'esm', write: false };
  const [{ text }] = (await build(settings)).outputFiles;
  return (await import(`data:text/javascript;base64,${Buffer.from(text).toString('base64')}`)).protocols;
}
