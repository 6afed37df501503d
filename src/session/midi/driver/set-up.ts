// Opens and joins the ports of each kind of job.
import { listed, UserError } from '../../../core/index.js';
import { isDevicePath } from '../device-path.js';
import { OUR_END, type Ends, type Job } from '../jobs.js';
import { choosePort, namesake, shortName } from '../port-names.js';
import { Forwarder } from './forwarder.js';
import { Listener } from './listener.js';
import { NamedPort, namesOf } from './named-port.js';
import { loadMidiSystem, type MidiSystem } from './native.js';
import { PortOutlet, type Outlet } from './outlet.js';
import { DeviceOutlet, hasInputSide, listenToDevice } from './raw-device.js';
import { report, reportFinding } from './reports.js';

/** Where a `talk` job sends. */
export interface Talker {
  readonly outlet: Outlet;
  readonly ends: Ends;
}

export async function setUp(job: Job): Promise<Talker | null> {
  if (job.kind === 'talk') return talk(job.port, job.replies);
  if (job.kind === 'raw device') {
    listenToDevice(job.port, { source: job.port });
    report({ kind: 'ready', where: `on ${job.port}` });
    return null;
  }
  const system = await loadMidiSystem();
  if (job.kind === 'list') {
    report({ kind: 'ports', ports: { inputs: inputNames(system), outputs: outputNames(system) } });
  } else {
    const where = job.kind === 'thru' ? thru(system, job.port, job.to) : TAPS[job.kind](system, job.port);
    report({ kind: 'ready', where });
  }
  return null;
}

const TAPS = { listen, virtual, proxy };

const inputNames = (system: MidiSystem): string[] => namesOf(system.newInput());
const outputNames = (system: MidiSystem): string[] => namesOf(system.newOutput());

function listen(system: MidiSystem, wanted: string): string {
  const names = inputNames(system);
  const chosen = wanted === 'all' && names.length > 0 ? names : [choosePort(names, wanted, 'input')];
  const sources = chosen.map((name) => {
    const hasTwin = chosen.some((other) => other !== name && shortName(other) === shortName(name));
    const source = hasTwin ? name : shortName(name);
    openInput(system, name, { source });
    return `"${source}"`;
  });
  return `on MIDI ${listed(sources)}`;
}

function virtual(system: MidiSystem, name: string): string {
  needVirtualPorts();
  new Listener(system, { destination: name }).input.openVirtualPort(name);
  return `on the virtual MIDI port "${name}"`;
}

function proxy(system: MidiSystem, wanted: string): string {
  needVirtualPorts();
  const input = choosePort(inputNames(system), wanted, 'input');
  const device = shortName(input);
  // A number counts among the inputs, so the output is found by name.
  const outputs = outputNames(system);
  const output =
    namesake(outputs, input) ?? choosePort(outputs, /^\d+$/.test(wanted) ? device : wanted, 'output');
  const toDevice = { source: 'program', destination: device, duplex: true };
  const toProgram = { source: device, destination: 'program', duplex: true };
  const standIn = `syxray ${device}`;

  const programOutput = system.newOutput();
  openInput(system, input, toProgram, forwardTo(new PortOutlet(programOutput, 'program'), toProgram));
  const programInput = new Listener(system, toDevice, forwardTo(openOutput(system, output), toDevice)).input;
  programOutput.openVirtualPort(standIn);
  programInput.openVirtualPort(standIn);
  return `in front of "${device}": choose "${standIn}" as input and output in your program`;
}

function thru(system: MidiSystem, from: string, to: string): string {
  const input = choosePort(inputNames(system), from, 'input');
  const output = choosePort(outputNames(system), to, 'output');
  const ends = { source: shortName(input), destination: shortName(output) };
  openInput(system, input, ends, forwardTo(openOutput(system, output, ends), ends));
  return `on MIDI "${ends.source}", and forwarding to "${ends.destination}"`;
}

async function talk(port: string, replies: string | undefined): Promise<Talker> {
  for (const name of [port, replies ?? port]) {
    if (name.startsWith('/') && !isDevicePath(name)) throw new UserError(`${name} is no raw MIDI device`);
  }
  const system = await loadMidiSystem();
  const output = isDevicePath(port) ? null : choosePort(outputNames(system), port, 'output');
  const device = output === null ? port : shortName(output);
  let input: string | null;
  if (replies !== undefined)
    input = isDevicePath(replies) ? replies : choosePort(inputNames(system), replies, 'input');
  else if (output !== null) input = namesake(inputNames(system), output);
  else input = hasInputSide(port) ? port : null;

  const duplex = input !== null;
  const ends = { source: OUR_END, destination: device === OUR_END ? 'device' : device, duplex };
  const back = { source: ends.destination, destination: OUR_END, duplex };
  const outlet = output === null ? new DeviceOutlet(port) : openOutput(system, output, ends);
  if (input !== null && isDevicePath(input)) listenToDevice(input, back);
  else if (input !== null) openInput(system, input, back);
  const hearing = input === null ? 'with no input for replies' : `and listening on "${shortName(input)}"`;
  report({ kind: 'ready', where: `to "${device}", ${hearing}`, hearsReplies: duplex });
  return { outlet, ends };
}

function openInput(
  system: MidiSystem,
  name: string,
  ends: Ends,
  forward?: (bytes: Uint8Array) => void,
): void {
  new NamedPort(new Listener(system, ends, forward).input, name, (news) => reportFinding(ends, news));
}

/** Without `ends`, the same device's input tells when it comes and goes. */
function openOutput(system: MidiSystem, name: string, ends?: Ends): Outlet {
  const output = system.newOutput();
  const port = new NamedPort(output, name, (news) => ends && reportFinding(ends, news));
  return new PortOutlet(output, 'device', () => port.isPresent);
}

function forwardTo(outlet: Outlet, ends: Ends): (bytes: Uint8Array) => void {
  const forwarder = new Forwarder(outlet, (news) => reportFinding(ends, news));
  return (bytes) => forwarder.push(bytes);
}

function needVirtualPorts(): void {
  if (process.platform !== 'win32') return;
  throw new UserError(
    'Windows has no virtual MIDI ports: make a pair with loopMIDI, and use --midi-thru IN=OUT',
  );
}
