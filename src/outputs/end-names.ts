import { LIMITS, type Route } from '../core/index.js';

/** The names that the traffic has given to addresses, for display. JSON keeps the addresses. */
export class EndNames {
  private readonly names = new Map<string, string>();
  private described = new WeakMap<Route, string>();

  set(end: string, name: string): void {
    if (this.names.get(end) === name || this.names.size >= LIMITS.streams) return;
    this.names.set(end, name);
    this.described = new WeakMap();
  }

  of(end: string): string {
    return this.names.get(end) ?? end;
  }

  /** `editor → UM-ONE`, or as much of it as is known. */
  direction(route: Route): string {
    let text = this.described.get(route);
    if (text === undefined) this.described.set(route, (text = this.between(route.source, route.destination)));
    return text;
  }

  between(source: string | null, destination: string | null): string {
    if (source === null) return destination === null ? '' : `→ ${this.of(destination)}`;
    return destination === null ? this.of(source) : `${this.of(source)} → ${this.of(destination)}`;
  }
}
