import { drawView, splitRows, type Placement, type View } from './views/view.js';
import type { Area, Frame } from './screen/frame.js';

/** The middle of the screen: it draws the current view, and hands movement to that view's focused pane. */
export class Stage {
  isZoomed = false;
  private placements: Placement[] = [];
  private area: Area = { x: 0, y: 0, width: 80, height: 22 };

  constructor(private readonly current: () => View) {}

  draw(frame: Frame): void {
    const [, below] = splitRows({ x: 0, y: 0, width: frame.width, height: frame.height - 1 }, 1);
    this.area = below;
    this.placements = drawView(frame, this.current(), below, this.isZoomed);
  }

  move(by: number): void {
    this.current().focus.move?.(by);
  }

  page(pages: number): void {
    const { focus } = this.current();
    const area = this.isZoomed ? undefined : this.placements.find(([pane]) => pane === focus)?.[1];
    this.move(Math.sign(pages) * Math.max(2, Math.floor(((area ?? this.area).height - 2) * Math.abs(pages))));
  }

  sideways(by: 1 | -1): void {
    this.current().focus.sideways?.(by);
  }

  enter(): void {
    this.current().focus.enter?.();
  }

  nextPane(by: 1 | -1): void {
    const panes = this.focusable();
    const view = this.current();
    view.focus = panes.at((panes.indexOf(view.focus) + by) % panes.length) ?? view.focus;
  }

  /** Leaves the zoom, or else returns to the first pane. False if there was nothing to undo. */
  stepBack(): boolean {
    const view = this.current();
    const [first = view.focus] = this.focusable();
    if (this.isZoomed) this.isZoomed = false;
    else if (view.focus !== first) view.focus = first;
    else return false;
    return true;
  }

  private focusable(): Placement[0][] {
    return this.placements.map(([pane]) => pane).filter((pane) => 'move' in pane);
  }
}
