export { PcapngWriter, toPcapng } from './writer.js';
