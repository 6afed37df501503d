import type * as Dns from 'dns-packet';

export const MDNS_PORT = 5353;
export const MIDI2_SERVICE = '_midi2._udp.local';
export const APPLE_SERVICE = '_apple-midi._udp.local';
export const NAME_KEY = 'UMPEndpointName';
export const PRODUCT_ID_KEY = 'ProductInstanceId';

export const SERVICE_NAMES: Readonly<Record<string, string>> = {
  [MIDI2_SERVICE]: 'Network MIDI 2.0',
  [APPLE_SERVICE]: 'AppleMIDI',
};

let library: typeof Dns | undefined;

/** Loaded when first needed, since most captures hold no mDNS. */
export function dns(): typeof Dns {
  const { createRequire } = process.getBuiltinModule('node:module');
  return (library ??= createRequire(import.meta.url)('dns-packet') as typeof Dns);
}

export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** Null if the bytes are no whole DNS message. */
export function decodeDns(bytes: Uint8Array): Dns.DecodedPacket | null {
  try {
    return dns().decode(asBuffer(bytes));
  } catch {
    return null;
  }
}

export function recordsOf({ answers = [], authorities = [], additionals = [] }: Dns.Packet): Dns.Answer[] {
  return [...answers, ...authorities, ...additionals];
}

/** The MIDI service that a name is, or is an instance of. */
export function serviceOf(name: string): string | null {
  const lower = name.toLowerCase();
  return (
    Object.keys(SERVICE_NAMES).find((service) => lower === service || lower.endsWith(`.${service}`)) ?? null
  );
}

export function textsOf({ data }: Dns.TxtAnswer): string[] {
  return [data].flat().map(String);
}

/** One host's offer of a MIDI service, as far as one message tells it. */
export interface Offer {
  readonly instance: string;
  readonly service: string;
  /** The instance's name less the service. */
  readonly label: string;
  endpointName: string | null;
  productId: string | null;
  target: { readonly host: string; readonly port: number } | null;
  isWithdrawn: boolean;
}

export function offersOf(records: readonly Dns.Answer[]): Offer[] {
  const offers = new Map<string, Offer>();
  for (const record of records) {
    if (record.type !== 'PTR' && record.type !== 'SRV' && record.type !== 'TXT') continue;
    const name = record.type === 'PTR' ? record.data : record.name;
    const [instance, service] = [name.toLowerCase(), serviceOf(name)];
    if (service === null || instance === service) continue;
    const label = name.slice(0, -service.length - 1);
    const offer = offers.get(instance) ?? {
      instance,
      service,
      label,
      endpointName: null,
      productId: null,
      target: null,
      isWithdrawn: false,
    };
    offers.set(instance, offer);
    if (record.type === 'PTR') offer.isWithdrawn = record.ttl === 0;
    if (record.type === 'SRV')
      offer.target = { host: record.data.target.toLowerCase(), port: record.data.port };
    if (record.type === 'TXT') {
      offer.endpointName = attribute(record, NAME_KEY);
      offer.productId = attribute(record, PRODUCT_ID_KEY);
    }
  }
  return [...offers.values()];
}

function attribute(record: Dns.TxtAnswer, key: string): string | null {
  const start = `${key.toLowerCase()}=`;
  return (
    textsOf(record)
      .find((text) => text.toLowerCase().startsWith(start))
      ?.slice(start.length) ?? null
  );
}
