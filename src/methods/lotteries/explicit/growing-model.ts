import type { Election } from "../../../election/data/election.js";
import type { SolverName } from "../../../math/lp/solver-names.js";
import { Family, type VoterSet } from "../games/family.js";
import type { LotteryTask } from "../task.js";
import { ElasticRows } from "./elastic-rows.js";
import { GameModel } from "./game-model.js";
import { Penalised } from "./penalised.js";
import { TieClasses } from "./tie-classes.js";

/** What one task leaves to the next: the family of sets and, unless it has to be built anew, the warm LP. */
export class GrowingModel {
  readonly ties: TieClasses;
  private readonly family = new Family();
  private readonly sets: VoterSet[] = [];
  private built: { readonly game: GameModel; readonly rows: ElasticRows } | undefined;

  /** Without a rival, its points are all mixtures of branchings that keep to the `usable` options. */
  constructor(
    private readonly election: Election,
    private readonly usable: Uint8Array,
    private readonly hasRival: boolean,
  ) {
    this.ties = new TieClasses(election, usable);
  }

  readonly isNew = (set: VoterSet): boolean => !this.family.has(set);

  /** Returns how many of the sets are new. */
  addSets(sets: readonly VoterSet[]): number {
    const fresh = sets.filter((set) => this.family.add(set));
    for (const set of fresh) {
      this.sets.push(set);
      this.built?.game.addSet(set);
    }
    return fresh.length;
  }

  /** Turns the LP to a task. One that tells tied options apart needs a column for each, and so a new LP. */
  objectiveFor(task: LotteryTask, solver: SolverName): Penalised {
    const { election, ties } = this;
    if (ties.splitBy(task) || this.built?.game.lp.solver !== solver) this.dispose();
    if (!this.built) {
      const game = new GameModel(election, ties.own, this.hasRival ? ties.rival : null, this.usable, solver);
      for (const set of this.sets) game.addSet(set);
      this.built = { game, rows: new ElasticRows(game) };
    }
    return new Penalised(election, this.built.game, this.built.rows, task);
  }

  dispose(): void {
    this.built?.game.lp.dispose();
    this.built = undefined;
  }
}
