import type { CaptureRecord } from '../../core/index.js';
import { firstAtLeast } from './number-list.js';
import { RecordPage, type Link } from './record-page.js';

/** The latest records of a capture, by their number. The oldest leave when the room is used up. */
export class RecordStore {
  /** The number of the oldest record that is still here. */
  first = 1;
  last = 0;
  private readonly pages = [new RecordPage(1)];
  private latestRead = this.pages[0];
  private fullWeight = 0;

  constructor(private readonly mostBytes: number) {}

  has(n: number): boolean {
    return n >= this.first && n <= this.last;
  }

  /** Records must come in the order of their numbers, with none left out. */
  add(record: CaptureRecord): void {
    const { n, answers, carriers } = record;
    const page = this.pages[this.pages.length - 1];
    page.add(record);
    this.last = n;
    if (answers !== null) this.pageOf(answers)?.link(answers, 'reply', n);
    for (const carrier of carriers) this.pageOf(carrier)?.link(carrier, 'carried', n);
    if (!page.isFull) return;
    this.pages.push(new RecordPage(n + 1));
    this.fullWeight += page.weight;
    while (this.fullWeight > this.mostBytes && this.pages[0] !== page)
      this.fullWeight -= this.pages.shift()?.weight ?? 0;
    this.first = this.pages[0].first;
  }

  get(n: number): CaptureRecord | null {
    return this.pageOf(n)?.get(n) ?? null;
  }

  /** The first record that answers this one, or that it carries. */
  linked(n: number, link: Link): number | null {
    return this.pageOf(n)?.number(n, link) ?? null;
  }

  private pageOf(n: number): RecordPage | null {
    if (!this.has(n)) return null;
    const { pages, latestRead } = this;
    if (n >= latestRead.first && n < latestRead.first + latestRead.count) return latestRead;
    return (this.latestRead = pages[firstAtLeast(pages.length, (index) => pages[index].first, n + 1) - 1]);
  }
}
