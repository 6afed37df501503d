import type { Scene } from '../src/core/index.js';
import { sample as k150 } from './kurzweil-k150/sample.js';
import { sample as k2600 } from './kurzweil-k2600/sample.js';
import { sample as showControl } from './msc/sample.js';
import { sample as network } from './netmidi2/sample.js';
import { sample as d50 } from './roland-d50/sample.js';
import { sample as sampleDumps } from './sds/sample.js';
import { sample as smdi } from './smdi/sample.js';

/** What `syxray demo` plays. The first 25 seconds hold corrupt packets, a timeout and a FEC recovery. */
export const demoScenes: readonly Scene[] = [d50, sampleDumps, k150, network, k2600, smdi, showControl];
