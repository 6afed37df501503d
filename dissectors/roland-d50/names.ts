// The names of patches and tones. A name lies near the end of what it names, and often in another message.
import { Memory, textAt, type FieldSpec, type Message, type Place } from '../../src/core/index.js';
import type { RolandFacts } from '../roland/model.js';
import { PATCH } from './map.js';
import { CHARACTERS, PARTIAL, PATCH_NAME, TONE_NAME } from './parameters.js';

/** Something with a name, and where it lies within a patch. */
interface Named {
  readonly slot: number;
  readonly start: number;
  readonly size: number;
  readonly name: FieldSpec;
  readonly nameAt: number;
}

const TONE_SIZE = 3 * PARTIAL.size;
const WHOLE: Named = { slot: 0, start: 0, size: PATCH.size, name: PATCH_NAME, nameAt: 2 * TONE_SIZE };
const TONES = ['upper', 'lower'].map((which, index) => {
  const start = index * TONE_SIZE;
  return {
    slot: index + 1,
    start,
    size: TONE_SIZE,
    name: TONE_NAME,
    nameAt: start + 2 * PARTIAL.size,
    which,
  };
});

type Sparse<Item> = readonly (Item | undefined)[];

/** By device ID: three slots for each patch, in order of address. In pages, so that a change copies little. */
const NAMES = new Memory<Sparse<Sparse<Sparse<string>>>>();
const PAGE = 24;

function withItem<Item>(list: Sparse<Item> | undefined, index: number, item: Item | undefined): Sparse<Item> {
  const copy = list === undefined ? [] : list.slice();
  copy[index] = item;
  return copy;
}

export interface PatchNames {
  readonly patch: string | undefined;
  /** Such as `upper tone "Bells"`, for the tones that the data touches. */
  readonly remarks: readonly string[];
}

/** The names that go with a patch, given data that starts at `position`. Intact data is remembered. */
export function namesOf(
  message: Message,
  { device, address, size }: RolandFacts,
  position: number,
  patch: Place,
  isIntact: boolean,
): PatchNames {
  const from = address - patch.start;
  const to = from + size;
  const holds = ({ nameAt, name }: Named): boolean => from <= nameAt && nameAt + name.size <= to;

  const find = (named: Named): string | undefined => {
    const { start, nameAt, name } = named;
    const slot = Math.floor(patch.start / PATCH.size) * 3 + named.slot;
    const all = message.recall(NAMES);
    const page = Math.floor(slot / PAGE);
    const pages = all?.[device];
    const known = pages?.[page]?.[slot % PAGE];
    // Whole blocks from its start on bring a new sound, which the old name would misname.
    const isReplaced = (from <= start && size >= PARTIAL.size) || (from < nameAt + name.size && nameAt < to);
    const found = holds(named)
      ? textAt(name, message.bytes, position + nameAt - from)
      : isReplaced
        ? undefined
        : known;
    if (holds(named)) checkCharacters(message, name, position + nameAt - from);
    if (found !== known && isIntact) {
      const slots = withItem(pages?.[page], slot % PAGE, found);
      message.remember(NAMES, withItem(all, device, withItem(pages, page, slots)));
    }
    return found;
  };

  // A program change replaces the temporary area unseen, so a name recalled there may be out of date.
  const isSure = (named: Named): boolean => patch.start > 0 || holds(named);
  const remarks: string[] = [];
  for (const tone of TONES) {
    if (to <= tone.start || from >= tone.start + tone.size) continue;
    const name = find(tone);
    if (name && isSure(tone) && !message.isTerse) remarks.push(`${tone.which} tone "${name}"`);
  }
  const name = find(WHOLE);
  if (name && !isSure(WHOLE)) remarks.push(`patch last seen as "${name}"`);
  return { patch: isSure(WHOLE) ? name : undefined, remarks };
}

function checkCharacters(message: Message, { label, size }: FieldSpec, from: number): void {
  for (let at = from; at < from + size; at++) {
    if (message.bytes[at] < CHARACTERS.length) continue;
    const text = `${label} holds ${message.bytes[at]}; the D-50's characters are 0 to 63, and not ASCII`;
    return message.warning('value.range', text, from, from + size);
  }
}
