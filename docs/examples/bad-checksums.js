import { decode, readCapture } from 'syxray';

const [reset] = decode('F0 41 10 42 12 40 00 7F 00 ?? F7');
console.log(reset.hex); // F0 41 10 42 12 40 00 7F 00 41 F7

for await (const record of readCapture(process.argv[2], { filter: 'checksum == bad' })) {
  const { found, expected } = record.checksums.find(({ status }) => status === 'bad');
  console.log(`#${record.n} has ${found} for ${expected}`);
}
