import { cableTime } from './cable.js';
import { makePacket, type Packet } from './packet.js';
import { makeRoute, reversed } from './route.js';

/** The two ends of a simulated link: usually a program and an instrument. */
export type Side = 'host' | 'device';

/** A message, timed in milliseconds at its last byte. */
export type ScriptLine = readonly [milliseconds: number, from: Side, bytes: Uint8Array];
export type Script = readonly ScriptLine[];

/** What a simulated end can do. */
export interface Wire {
  /** Starts sending after a pause, or when this end's earlier messages have left. */
  send(bytes: Uint8Array, pauseMilliseconds?: number): void;
  /** Runs `action` so long after this end's last byte has left. Returns a function that cancels it. */
  after(milliseconds: number, action: () => void): () => void;
}

export interface SimulatedEnd {
  start?(wire: Wire): void;
  receive(bytes: Uint8Array, wire: Wire): void;
}

export interface SimulatedLink {
  /** False for links much faster than a MIDI cable. */
  readonly atCableSpeed?: boolean;
  /** What the line does to a message: it may return other bytes, or null to lose it. */
  tamper?(bytes: Uint8Array, from: Side): Uint8Array | null;
}

const MOST_EVENTS = 1_000_000;

/** Lets two ends talk on a virtual clock, and returns what a tap at the receiving ends would see. */
export function simulate(host: SimulatedEnd, device: SimulatedEnd, link: SimulatedLink = {}): Script {
  const script: ScriptLine[] = [];
  const agenda: { time: number; action: (() => void) | null }[] = [];
  let now = 0;

  const schedule = (time: number, action: () => void): (() => void) => {
    const entry: (typeof agenda)[number] = { time, action };
    agenda.splice(agenda.findLastIndex((earlier) => earlier.time <= time) + 1, 0, entry);
    return () => (entry.action = null);
  };
  const wireFrom = (from: Side, deliver: (bytes: Uint8Array) => void): Wire => {
    let busyUntil = 0;
    return {
      after: (milliseconds, action) => schedule(Math.max(now, busyUntil) + milliseconds, action),
      send(bytes, pause = 0) {
        busyUntil =
          Math.max(now, busyUntil) +
          pause +
          (link.atCableSpeed === false ? 0.1 : cableTime(bytes.length) * 1e3);
        schedule(busyUntil, () => {
          const arrived = link.tamper ? link.tamper(bytes, from) : bytes;
          if (arrived === null) return;
          script.push([Math.round(now * 1e3) / 1e3, from, arrived]);
          deliver(arrived);
        });
      },
    };
  };
  const hostWire: Wire = wireFrom('host', (bytes) => device.receive(bytes, deviceWire));
  const deviceWire: Wire = wireFrom('device', (bytes) => host.receive(bytes, hostWire));

  host.start?.(hostWire);
  device.start?.(deviceWire);
  for (let next = agenda.shift(), count = 0; next; next = agenda.shift()) {
    if (++count > MOST_EVENTS) throw new Error('The simulated ends never stop talking');
    now = next.time;
    next.action?.();
  }
  return script;
}

/** Plays scripts one after another, with a pause between. */
export function inTurn(pauseMilliseconds: number, ...scripts: Script[]): Script {
  const joined: ScriptLine[] = [];
  for (const script of scripts) {
    const start = joined.length === 0 ? 0 : joined[joined.length - 1][0] + pauseMilliseconds;
    for (const [time, from, bytes] of script) joined.push([start + time, from, bytes]);
  }
  return joined;
}

/** A copy with one bit flipped, as a bad cable would; by default in the byte before a closing checksum. */
export function corrupted(bytes: Uint8Array, offset = bytes.length - 3): Uint8Array {
  return bytes.map((byte, at) => (at === offset ? byte ^ 1 : byte));
}

/** What each dissector's `sample.ts` exports as `sample`, from which the files in captures/ are made. */
export interface SampleCapture {
  /** What to look for in it, in a sentence or two. */
  readonly about: string;
  readonly medium: 'midi' | 'udp' | 'scsi';
  readonly ends: Readonly<Record<Side, string>>;
  script(): Script;
}

/** A simulated exchange, as a tap that hears both directions would deliver it. */
export type Scene = Omit<SampleCapture, 'about'>;

/** `start` is the date of the script's time 0, in seconds since 1970. */
export function scenePackets(scene: Scene, input: string, start: number): Packet[] {
  const { host: source, device: destination } = scene.ends;
  const host = makeRoute({ input, source, destination, dated: true, duplex: true });
  const routes = { host, device: reversed(host) };
  return scene
    .script()
    .map(([time, from, bytes]) => makePacket(scene.medium, routes[from], start + time / 1e3, bytes));
}
