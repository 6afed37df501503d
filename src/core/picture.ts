/** What people would rather look at than read. */
export type Picture =
  /** Samples scaled to -1…1. */
  | { readonly kind: 'waveform'; readonly title: string; readonly samples: ArrayLike<number> }
  | { readonly kind: 'text'; readonly title: string; readonly lines: readonly string[] }
  /** One byte a pixel, row by row; non-zero is lit. */
  | { readonly kind: 'bitmap'; readonly title: string; readonly width: number; readonly pixels: Uint8Array }
  | {
      readonly kind: 'curves';
      readonly title: string;
      readonly xUnit: string;
      readonly yUnit: string;
      readonly curves: readonly Curve[];
    };

export interface Curve {
  readonly label: string;
  readonly points: readonly (readonly [x: number, y: number])[];
}

/** A sample that a conversation transferred. */
export interface Sound {
  readonly name: string;
  /** In Hz. */
  readonly rate: number;
  readonly bits: number;
  readonly channels: number;
  /** Signed values of `bits` bits, channels interleaved, padding trimmed. */
  readonly samples: Int32Array;
  /** First and last frame of the loop. */
  readonly loop: { readonly start: number; readonly end: number; readonly alternating: boolean } | null;
  /** The MIDI note that plays it at its own rate, where the protocol says. */
  readonly rootNote: number | null;
  /** What is missing or corrupt in it, or null if all of it arrived. */
  readonly damage: string | null;
}
