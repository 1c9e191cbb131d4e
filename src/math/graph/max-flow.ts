/**
 * Dinic's maximum flow in floats, for cuts that the caller then weighs exactly. It moves much flow through a network
 * that is built arc by arc and whose capacities rise, where `ResidualGraph` finds a few short paths for each node, exactly.
 */
export class FlowNetwork {
  private readonly last: Int32Array;
  private readonly previous: number[] = [];
  private readonly head: number[] = [];
  /** Arc a and its reverse are a and a ^ 1. */
  readonly residual: number[] = [];
  /** Arcs looked at so far. */
  work = 0;

  constructor(private readonly size: number) {
    this.last = new Int32Array(size).fill(-1);
  }

  addArc(from: number, to: number, capacity: number): number {
    this.previous.push(this.last[from], this.last[to]);
    this.last[from] = this.head.length;
    this.last[to] = this.head.length + 1;
    this.residual.push(capacity, 0);
    this.head.push(to, from);
    return this.head.length - 2;
  }

  /** Adds to the flow until none fits. Returns the depths from the source, which are −1 beyond a minimum cut. */
  saturate(source: number, sink: number, noise: number): Int32Array {
    const { previous, head, residual } = this;
    for (;;) {
      const depth = this.depthsFrom(source, noise);
      if (depth[sink] < 0) return depth;
      const next = this.last.slice();
      const path: number[] = [];
      for (
        let node = source;
        next[source] >= 0;
        node = path.length > 0 ? head[path[path.length - 1]] : source
      ) {
        const arc = next[node];
        if (node === sink) {
          const amount = path.reduce((least, step) => Math.min(least, residual[step]), Infinity);
          for (const step of path)
            [residual[step], residual[step ^ 1]] = [residual[step] - amount, residual[step ^ 1] + amount];
          this.work += path.length;
          path.length = path.findIndex((step) => residual[step] <= noise);
        } else if (arc < 0) {
          depth[node] = -1;
          path.pop();
        } else if (residual[arc] > noise && depth[head[arc]] === depth[node] + 1) path.push(arc);
        else next[node] = previous[arc];
      }
    }
  }

  private depthsFrom(source: number, noise: number): Int32Array {
    const depth = new Int32Array(this.size).fill(-1);
    depth[source] = 0;
    const queue = [source];
    for (const node of queue) {
      for (let arc = this.last[node]; arc >= 0; arc = this.previous[arc]) {
        if (this.residual[arc] <= noise || depth[this.head[arc]] >= 0) continue;
        depth[this.head[arc]] = depth[node] + 1;
        queue.push(this.head[arc]);
      }
    }
    this.work += this.head.length;
    return depth;
  }
}
