import { draftOf, restore, type Draft } from './draft.ts';
import { Incumbent } from './incumbent.ts';
import type { Model } from './model/model.ts';
import { NONE } from './model/nodes.ts';
import type { Move } from './move.ts';
import { Parking } from './parking.ts';
import type { Proximity } from './proximity.ts';
import { Random } from './random.ts';
import { Recreate } from './recreate.ts';
import { Roster } from './roster.ts';
import { Ruin } from './ruin.ts';
import type { Solution } from './solution.ts';

/** All that the next iteration depends on, as plain JSON. */
export interface AnnealerState {
  current: Draft;
  best: Draft;
  roster: number[][];
  random: number[];
  focus: number;
  parking: number[];
}

export function initialState(start: Solution, proximity: Proximity, seed: number): AnnealerState {
  const draft = draftOf(start.model, start);
  const roster = Roster.listsFor(start, proximity);
  const random = [...new Random(seed).state];
  return { current: draft, best: draft, roster, random, focus: NONE, parking: [] };
}

/** Ruin and recreate under simulated annealing, after Christiaens and Vanden Berghe (2020). */
export class Annealer {
  readonly solution: Solution;
  readonly move: Move;
  readonly best: Incumbent;
  readonly roster: Roster;
  readonly parking: Parking;
  private readonly random = new Random(0);
  private readonly ruin: Ruin;
  private readonly recreate: Recreate;

  constructor(model: Model, proximity: Proximity, state: AnnealerState) {
    this.move = restore(model, state.current);
    this.solution = this.move.solution;
    this.best = new Incumbent(this.solution, restore(model, state.best).solution);
    this.roster = new Roster(this.solution, state.roster);
    this.random.state.set(state.random);
    this.parking = new Parking(model, state.parking);
    const { move, roster, parking, random } = this;
    this.ruin = new Ruin(move, roster, proximity, random);
    this.ruin.focus = state.focus;
    this.recreate = new Recreate(move, this.ruin, roster, parking, proximity, random);
  }

  /** Whether the best solution has all the work that anybody could do. */
  get hasFittedAll(): boolean {
    return this.best.unscheduledCount === this.solution.laneOf.length - this.roster.size;
  }

  get hasParkedStops(): boolean {
    return this.parking.isPossible && this.hasFittedAll && this.roster.waitingCount > 0;
  }

  iterate(temperature: number, tollPrice = 0): void {
    const { move, ruin, recreate, roster, parking } = this;
    const { toll } = this.solution;
    toll.setPrice(tollPrice);
    // Drawing the acceptance threshold first lets recreation abandon a move that cannot meet it.
    recreate.tolerate(-temperature * Math.log(1 - this.random.fraction()));
    ruin.apply(parking.isOpen);
    const isAccepted = recreate.apply();
    toll.setPrice(0);
    const { items, size } = ruin.stops;
    if (isAccepted) {
      for (let at = 0; at < size; at++) roster.update(items[at]!);
      this.best.accept(move);
    } else {
      move.rollBack(0);
    }
    for (let at = 0; parking.isOpen && at < size; at++) {
      parking.note(items[at]!, roster.isWaiting(items[at]!));
    }
  }

  save(): AnnealerState {
    return {
      current: draftOf(this.solution.model, this.solution),
      best: this.best.draft(),
      roster: structuredClone(this.roster.lists),
      random: [...this.random.state],
      focus: this.ruin.focus,
      parking: this.parking.save(),
    };
  }
}
