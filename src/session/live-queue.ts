import { counted, finding, LIMITS, makePacket, type Packet, type Route } from '../core/index.js';

/** Roughly what a waiting packet costs besides its bytes. */
const PACKET_OVERHEAD = 200;

/** Live packets that wait for the pipeline. If its reader stalls, the queue says what it had to drop. */
export class LiveQueue {
  private packets: Packet[] = [];
  private size = 0;
  private isSorted = true;
  private readonly dropped = new Map<string, { route: Route; count: number; last: Packet }>();

  add(packet: Packet): void {
    if (this.size > LIMITS.liveBacklogBytes) return this.drop(packet);
    if (this.dropped.size > 0) this.reportDrops();
    this.append(packet);
  }

  /** The packets up to a time, in order. */
  takeUntil(time: number): Packet[] {
    if (!this.isSorted) this.packets.sort((a, b) => timeOf(a) - timeOf(b));
    this.isSorted = true;
    const taken = this.packets.splice(0, this.packets.findLastIndex((packet) => timeOf(packet) <= time) + 1);
    for (const { bytes } of taken) this.size -= bytes.length + PACKET_OVERHEAD;
    if (this.packets.length > 0 || this.dropped.size === 0) return taken;
    this.reportDrops();
    return taken.concat(this.takeUntil(time));
  }

  private append(packet: Packet): void {
    const last = this.packets.at(-1);
    if (last !== undefined && timeOf(last) > timeOf(packet)) this.isSorted = false;
    this.packets.push(packet);
    this.size += packet.bytes.length + PACKET_OVERHEAD;
  }

  private drop(last: Packet): void {
    const key = this.dropped.size < LIMITS.streams ? last.route.key : '';
    this.dropped.set(key, { route: last.route, count: (this.dropped.get(key)?.count ?? 0) + 1, last });
  }

  private reportDrops(): void {
    for (const { route, count, last } of this.dropped.values()) {
      const text = `syxray dropped ${counted(count, 'packet')} here, because its output could not keep up`;
      const medium = last.medium === 'midi' ? 'midi' : 'event';
      this.append(makePacket(medium, route, last.time, undefined, finding('error', 'input.overrun', text)));
    }
    this.dropped.clear();
  }
}

function timeOf({ time }: Packet): number {
  return time ?? 0;
}
