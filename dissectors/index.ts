import type { Protocols } from '../src/core/index.js';
import { akaiS950 } from './akai-s950/index.js';
import { applemidi } from './applemidi/index.js';
import { audiolino } from './audiolino/index.js';
import { behringerBcn44 } from './behringer-bcn44/index.js';
import { bleMidi } from './ble-midi/index.js';
import { chdCrx8M } from './chd-crx8-m/index.js';
import { chdJu6Kbd } from './chd-ju6-kbd/index.js';
import { chdMxc200 } from './chd-mxc-200/index.js';
import { chdSavvyK3 } from './chd-savvy-k3/index.js';
import { ensoniqDp4 } from './ensoniq-dp4/index.js';
import { generalmusicS2 } from './generalmusic-s2/index.js';
import { ipmidi } from './ipmidi/index.js';
import { kurzweilK150 } from './kurzweil-k150/index.js';
import { kurzweilK2600 } from './kurzweil-k2600/index.js';
import { mdns } from './mdns/index.js';
import { midiCi } from './midi-ci/index.js';
import { midi1 } from './midi1/index.js';
import { mobilePhoneControl } from './mobile-phone-control/index.js';
import { msc } from './msc/index.js';
import { netmidi2 } from './netmidi2/index.js';
import { roland } from './roland/index.js';
import { rolandD50 } from './roland-d50/index.js';
import { rolandGs } from './roland-gs/index.js';
import { rolandSh32 } from './roland-sh32/index.js';
import { rtpmidi } from './rtpmidi/index.js';
import { scsi } from './scsi/index.js';
import { sds } from './sds/index.js';
import { sequentixP3 } from './sequentix-p3/index.js';
import { smdi } from './smdi/index.js';
import { ump } from './ump/index.js';
import { universal } from './universal/index.js';
import { unknown } from './unknown/index.js';
import { usbMidi } from './usb-midi/index.js';
import { yamaha } from './yamaha/index.js';

export const protocols: Protocols = {
  all: [
    akaiS950,
    applemidi,
    audiolino,
    behringerBcn44,
    bleMidi,
    chdCrx8M,
    chdJu6Kbd,
    chdMxc200,
    chdSavvyK3,
    ensoniqDp4,
    generalmusicS2,
    ipmidi,
    kurzweilK150,
    kurzweilK2600,
    mdns,
    midiCi,
    midi1,
    mobilePhoneControl,
    msc,
    netmidi2,
    roland,
    rolandD50,
    rolandGs,
    rolandSh32,
    rtpmidi,
    scsi,
    sds,
    sequentixP3,
    smdi,
    ump,
    universal,
    unknown,
    usbMidi,
    yamaha,
  ],
  shortMessages: midi1,
  otherSysex: unknown,
};
