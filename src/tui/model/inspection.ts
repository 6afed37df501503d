import { inspect, type CaptureRecord, type Field, type Picture } from '../../core/index.js';
import { firstAtLeast } from './number-list.js';

/** A field in its place in the tree. */
export interface TreeNode {
  readonly field: Field;
  readonly parent: TreeNode | null;
  readonly depth: number;
  /** Its place among all nodes, folded or not. */
  readonly index: number;
}

export function pathOf(node: TreeNode): TreeNode[] {
  return node.parent === null ? [node] : [...pathOf(node.parent), node];
}

/** One record's tree, with a cursor that the fields and the bytes share. */
export class Inspection {
  readonly nodes: TreeNode[] = [];
  readonly pictures: readonly Picture[];
  /** The nodes outside folded groups. */
  rows: TreeNode[] = [];
  node: TreeNode | null = null;
  /** The byte under the cursor. */
  offset = 0;

  /** `folded` holds field ids, so that a group stays folded from one record to the next. */
  constructor(
    readonly record: CaptureRecord,
    private readonly folded: Set<string>,
    /** The field that the user chose in an earlier record. */
    earlier: TreeNode | null,
  ) {
    const { fields, pictures } = inspect(record);
    this.pictures = pictures;
    this.collect(fields, null);
    this.refold();
    const start = this.faultyNode() ?? this.nodeLike(earlier) ?? this.firstContent();
    if (start !== undefined) this.select(pathOf(start).find((node) => this.isFolded(node)) ?? start);
  }

  get rowIndex(): number {
    return firstAtLeast(this.rows.length, (index) => this.rows[index].index, this.node?.index ?? 0);
  }

  isFolded({ field }: TreeNode): boolean {
    return field.children.length > 0 && this.folded.has(field.id);
  }

  /** Opens the groups above it. */
  select(node: TreeNode): void {
    const above = pathOf(node).slice(0, -1);
    if (above.filter(({ field }) => this.folded.delete(field.id)).length > 0) this.refold();
    this.node = node;
    this.offset = Math.min(node.field.offset, this.record.bytes.length - 1);
  }

  selectByte(wanted: number): void {
    const offset = Math.max(0, Math.min(wanted, this.record.bytes.length - 1));
    const [owner] = this.owners(offset, offset + 1);
    if (owner !== undefined) this.select(owner);
    this.offset = offset;
  }

  /** For each of the bytes, the outermost field that is no mere group. */
  owners(from: number, to: number): (TreeNode | undefined)[] {
    const owners = new Array<TreeNode | undefined>(Math.max(0, to - from));
    for (const node of this.nodes) {
      const { offset, length, spec, children } = node.field;
      if (spec.form === 'block' && children.length > 0) continue;
      for (let at = Math.max(from, offset); at < Math.min(to, offset + length); at++)
        owners[at - from] ??= node;
    }
    return owners;
  }

  fold(nodes: readonly TreeNode[], isFolded: boolean): void {
    for (const { field } of nodes) {
      if (!isFolded) this.folded.delete(field.id);
      else if (field.children.length > 0) this.folded.add(field.id);
    }
    this.refold();
    if (this.node !== null) this.select(pathOf(this.node).find((node) => this.isFolded(node)) ?? this.node);
  }

  private collect(fields: readonly Field[], parent: TreeNode | null): void {
    for (const field of fields) {
      const node = { field, parent, depth: parent === null ? 0 : parent.depth + 1, index: this.nodes.length };
      this.nodes.push(node);
      this.collect(field.children, node);
    }
  }

  private refold(): void {
    let foldedDepth = Infinity;
    this.rows = this.nodes.filter((node) => {
      if (node.depth > foldedDepth) return false;
      foldedDepth = this.isFolded(node) ? node.depth : Infinity;
      return true;
    });
  }

  private faultyNode(): TreeNode | undefined {
    const fault = this.record.findings.find(
      ({ severity, offset }) => severity === 'error' && offset !== null,
    );
    return (
      fault &&
      this.nodes.findLast(({ field }) => field.offset === fault.offset && field.length === fault.length)
    );
  }

  private nodeLike(earlier: TreeNode | null): TreeNode | undefined {
    if (earlier === null) return undefined;
    const alike = this.nodes.filter(({ field }) => field.id === earlier.field.id);
    const named = alike.filter(({ field }) => field.label === earlier.field.label);
    return (
      named.find(({ parent }) => parent?.field.label === earlier.parent?.field.label) ?? named[0] ?? alike[0]
    );
  }

  private firstContent(): TreeNode | undefined {
    return this.nodes.find(({ field }) => ['data', 'text'].includes(field.spec.role)) ?? this.nodes[0];
  }
}
