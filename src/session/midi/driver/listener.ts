import type { Input } from '@julusian/midi';
import { counted, finding, SYSEX_END } from '../../../core/index.js';
import { steadyTime } from '../../../inputs/live/live-clock.js';
import { PIECE_BYTES, type Ends } from '../jobs.js';
import { takeComplaints, type MidiSystem } from './native.js';
import { reportBytes, reportFinding } from './reports.js';

/** Windows drops what does not fit the buffers that wait for SysEx; its default is 4 of 2 KiB. */
const WINDOWS_BUFFERS = { size: 65_536, count: 16 };
const POLL_MILLISECONDS = 100;

const listeners: Listener[] = [];

/** An input that reports every byte, after `forward` has had it. The caller opens `input`. */
export class Listener {
  readonly input: Input;
  private followsLoss = false;

  constructor(
    system: MidiSystem,
    private readonly ends: Ends,
    forward?: (bytes: Uint8Array) => void,
  ) {
    this.input = system.newInput();
    this.input.setBufferSize(WINDOWS_BUFFERS.size, WINDOWS_BUFFERS.count);
    this.input.ignoreTypes(false, false, false);
    this.input.on('messageBuffer', (_, bytes) => {
      const time = steadyTime();
      Listener.noticeLoss();
      forward?.(bytes);
      reportBytes(ends, bytes, time);
      if (this.followsLoss) this.doubt(bytes);
    });
    if (listeners.push(this) === 1) setInterval(() => Listener.noticeLoss(), POLL_MILLISECONDS);
  }

  /** The driver does not say which port lost data, so every listener of this process is told. */
  static noticeLoss(complaint = takeComplaints().loss): void {
    if (complaint === null) return;
    const where = listeners.length > 1 ? 'on this or another port of this input' : 'here';
    for (const listener of listeners) {
      listener.followsLoss = true;
      reportFinding(
        listener.ends,
        finding(
          'error',
          'input.overrun',
          `The MIDI driver lost data ${where}, which came too fast for it ("${complaint}")`,
        ),
      );
    }
  }

  /** The driver joins what is left of a SysEx, so that it looks whole. */
  private doubt(bytes: Uint8Array): void {
    // Its thread may have been several messages ahead when it complained.
    setImmediate(() => (this.followsLoss = false));
    // One piece cannot lack its middle.
    if (bytes.length <= PIECE_BYTES || bytes.at(-1) !== SYSEX_END) return;
    const text = `The SysEx before this, of ${counted(bytes.length, 'byte')}, may lack some: the driver lost data while it came`;
    reportFinding(this.ends, finding('warning', 'sysex.doubtful', text));
  }
}
