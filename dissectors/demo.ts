import type { Scene } from '../src/core/index.js';
import { sample as showControl } from './msc/sample.js';
import { sample as sampleDumps } from './sds/sample.js';

/** What `syxray demo` plays, in this order. */
export const demoScenes: readonly Scene[] = [sampleDumps, showControl];
