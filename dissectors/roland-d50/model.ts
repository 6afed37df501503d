import { hexNumber, named, shown, type Message } from '../../src/core/index.js';
import { endOf, placesIn } from '../roland/address-map.js';
import { readMapped } from '../roland/data.js';
import { defineModel, type RolandFacts } from '../roland/model.js';
import { COMMANDS, PACKET_PAUSE, RQ1 } from '../roland/protocol.js';
import { MAP, PATCH, REVERB_MEMORY } from './map.js';
import { namesOf } from './names.js';

export const D50 = defineModel({
  name: 'D-50',
  id: [0x14],
  addressWidth: 3,
  device: shown(
    (id) => `${hexNumber(id)} (${id < 16 ? `MIDI channel ${id + 1}` : 'beyond the 16 MIDI channels'})`,
  ),
  commands: named(COMMANDS),
  completeMap: MAP,
  bulkSize: 32,
  pause: PACKET_PAUSE,
  describe: (from, to) => MAP.describe(from, to),
  readData,
  checkRange(message, { command, address, size }) {
    if (command === RQ1 && address + size > PATCH.size) {
      const text = 'The D-50 answers an RQ1 only within the temporary area; its memory takes an RQD';
      message.warning('roland-d50.request-beyond-temporary', text);
    } else if (address + size > MAP.spec.size) {
      message.warning('roland.unmapped', "The range runs past the end of the D-50's memory");
    }
  },
});

function readData(message: Message, packet: RolandFacts, isIntact: boolean): string {
  const { address, size } = packet;
  const { position } = message;
  const end = address + size;
  const items = placesIn(MAP.root, address, end);
  const names = items.map((item) =>
    item.spec.rows === PATCH.rows ? namesOf(message, packet, position, item, isIntact) : null,
  );

  // As `Message.rows`, but with each patch's name beside its group.
  const readItems = (): void => {
    let at = address;
    items.forEach((item, index) => {
      if (item.start > at) message.rows(MAP.spec, at, item.start - at);
      const from = Math.max(at, item.start);
      at = Math.min(end, endOf(item));
      const name = names[index]?.patch;
      if (item.start >= REVERB_MEMORY) message.expectNibbles(at - from);
      message.group(item.spec, () => {
        message.rows(item.spec, from - item.start, at - from);
        return name ? `"${name}"` : undefined;
      });
    });
    message.rows(MAP.spec, at, end - at);
  };

  let summary = readMapped(message, packet, MAP, readItems);
  if (message.isTerse) return summary;
  let remarks = '';
  // Last to first, so that a name is never mistaken for a label.
  for (let index = items.length - 1; index >= 0; index--) {
    const name = names[index];
    const { label } = items[index].spec;
    if (name === null || (index > 0 && index < items.length - 1)) continue;
    if (name.patch) summary = summary.replace(label, `${label} "${name.patch}"`);
    if (name.remarks.length > 0) remarks = name.remarks.join(', ') + (remarks && `, ${remarks}`);
  }
  return remarks === '' ? summary : `${summary} (${remarks})`;
}
