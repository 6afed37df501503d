import {
  counted,
  finding,
  grouped,
  LIMITS,
  makePacket,
  makeRoute,
  NO_BYTES,
  type Finding,
  type Medium,
  type Packet,
  type Route,
} from '../../core/index.js';
import type { FileContext } from '../file-format.js';

/** Collects the packets that a capture's frames yield, and keeps the capture's clock. */
export class PacketSink {
  /** For what has no ends. */
  readonly route: Route;
  /** Of the frame at hand. */
  time: number | null = null;
  private batch: Packet[] = [];
  private hasStarted = false;
  private isTimeUntold = false;
  private readonly routes = new Map<string, Route>();

  constructor(readonly file: FileContext) {
    this.route = makeRoute({ input: file.input, dated: true });
  }

  /** A frame has come. Time 0 is the first frame, as in Wireshark, whether or not that is MIDI. */
  advance(time: number | null): void {
    this.time = time;
    this.isTimeUntold = time !== null;
    if (this.hasStarted || time === null) return;
    this.hasStarted = true;
    this.emit('tick', this.route, NO_BYTES);
  }

  emit(medium: Medium, route: Route, bytes: Uint8Array, fault: Finding | null = null): void {
    this.add(makePacket(medium, route, this.time, bytes, fault));
  }

  add(packet: Packet): void {
    this.batch.push(packet);
    this.isTimeUntold = false;
  }

  /** Something is wrong with the input itself. */
  report(fault: Finding): void {
    this.add(makePacket('event', this.route, this.time, NO_BYTES, fault));
  }

  /** The packets so far. Other traffic after the last of them shows that the capture went on. */
  take(): Packet[] {
    if (this.isTimeUntold) this.emit('tick', this.route, NO_BYTES);
    const { batch } = this;
    this.batch = [];
    return batch;
  }

  routeBetween(source: string | null, destination: string | null): Route {
    const key = `${source}\n${destination}`;
    let route = this.routes.get(key);
    if (route === undefined) {
      if (this.routes.size >= LIMITS.streams) this.routes.clear();
      this.routes.set(key, (route = makeRoute({ ...this.route, source, destination })));
    }
    return route;
  }
}

/** The fault of a packet that the capturing tool kept only the start of; null if it is whole. */
export function snapped(kept: number, whole: number, noun: string): Finding | null {
  if (kept >= whole) return null;
  const text = `The capture kept only ${grouped(kept)} of this ${noun}'s ${counted(whole, 'byte')}; capture again with a larger snap length (-s 0)`;
  return finding('error', 'input.truncated', text);
}
