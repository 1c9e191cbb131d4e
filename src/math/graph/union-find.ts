import { int32s } from "../../runtime/pool.js";

/** Disjoint sets with path halving. */
export class UnionFind {
  private readonly parent: Int32Array;

  constructor(size: number) {
    this.parent = int32s(size);
    for (let item = 0; item < size; item++) this.parent[item] = item;
  }

  find(item: number): number {
    const { parent } = this;
    while (parent[item] !== item) {
      parent[item] = parent[parent[item]];
      item = parent[item];
    }
    return item;
  }

  /** The representative of `into` stays the representative. Returns whether the sets were different. */
  merge(item: number, into: number): boolean {
    const from = this.find(item);
    const to = this.find(into);
    this.parent[from] = to;
    return from !== to;
  }
}
