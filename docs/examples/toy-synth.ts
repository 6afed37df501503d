// A dissector for a made-up synthesizer: F0 7D 01 <device> <command> <patch> [<data> <checksum>] F7
import { ascii, block, centredOn, countedFromOne, defineDissector, exchange, field } from 'syxray';
import { help, named, negatedSum, range, role, unit } from 'syxray';

const [REQUEST, DUMP] = [0x10, 0x11];

const MODEL = field('Model', role('header'), help('01h is the Toy Synth.'));
const DEVICE = field('Device', role('header'), countedFromOne(16), help('Which of several units.'));
const COMMAND = field('Command', role('command'), named({ [REQUEST]: 'Request', [DUMP]: 'Dump' }));
const NUMBER = field('Patch Number', role('address'), countedFromOne(64));
const NAME = field('Name', ascii(8));
const PATCH = block('Patch', [
  NAME,
  field('Waveform', named(['Saw', 'Square', 'Noise'])),
  field('Cutoff', range(0, 100)),
  field('Detune', centredOn(64), unit('cents')),
]);

export default defineDissector({
  id: 'toy-synth',
  name: 'Toy Synth',
  prefix: 'F0 7D 01',
  fields: [MODEL, DEVICE, COMMAND, NUMBER, PATCH],
  types: { Request: 'Asks for a patch.', Dump: 'Carries a patch.' },

  dissect(message) {
    message.read(MODEL);
    message.read(DEVICE);
    const command = message.read(COMMAND);
    const patch = message.read(NUMBER) + 1;
    if (command === REQUEST) {
      message.type('Request');
      message.summarise(`Asks for patch ${patch}`);
      message.expectEnd();
    } else if (command === DUMP) {
      message.type('Dump');
      message.checksumAtEnd(negatedSum, { from: 5 });
      message.summarise(`Patch ${patch} "${message.block(PATCH).text(NAME)}"`);
      message.expectEnd();
    }
    return { command, patch };
  },

  conversations:
    () =>
    ({ facts: asked }, begin) => {
      if (asked?.command !== REQUEST) return null;
      return exchange(begin, {
        title: `Request for patch ${asked.patch}`,
        roles: ['editor', 'synth'],
        label: 'Request',
        answer: ({ facts }) =>
          facts?.command === DUMP && facts.patch === asked.patch
            ? { label: 'Dump', outcome: 'complete', verdict: `Patch ${asked.patch} was sent` }
            : null,
      });
    },
});
