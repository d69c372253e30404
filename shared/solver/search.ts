import type { Plan } from '../domain/plan.ts';
import type { Problem, Visit } from '../domain/problem.ts';
import { explainUnscheduled } from '../domain/rules/explain.ts';
import { traceRoutes } from '../domain/rules/routes.ts';
import { compareScores, scoreSchedule } from '../domain/rules/score.ts';
import { assessStanding, type Standing } from '../domain/rules/standing.ts';
import type { ConvergencePoint } from '../domain/run.ts';
import { Annealer, initialState, type AnnealerState } from './annealer.ts';
import { Budget, type Limits, type Spent } from './budget.ts';
import { draftOf, readVisits, restore, restoreEarly, type Draft } from './draft.ts';
import { fill } from './fill.ts';
import { compile, type Model } from './model/model.ts';
import type { Move } from './move.ts';
import { postponeTied } from './postpone.ts';
import { Proximity } from './proximity.ts';
import type { Solution } from './solution.ts';
import { keepStandingTimes } from './standing-times.ts';
import { countAnnealings, phaseOf, temperature, typicalStepCost } from './temperature.ts';
import { TollSetter } from './toll-setter.ts';
import { favourUrgentWork } from './urgency.ts';
import { writeVisits } from './visits.ts';
import { warmStart } from './warm-start.ts';

/** Time is counted and the temperature lowered once for this many iterations. */
const BATCH = 32;
const HALVINGS_TO_THE_SECOND = 17;
/** Scores that differ by less than this are the same score, added up in another order. */
const SCORE_DUST = 1e-10;

export interface SolveOptions extends Limits {
  seed?: number;
  /** The schedule to start from, in place of the problem's own. It may be invalid in any way. */
  startFrom?: Visit[];
  /** The scale of the temperature, for a search that carries on another's annealing. */
  stepCost?: number;
  /** Carries on a search of the same problem with the same options. */
  checkpoint?: Checkpoint;
}

/** Plain JSON. */
export interface Checkpoint {
  annealer: AnnealerState;
  spent: Spent;
  stepCost: number;
  annealings?: number;
}

/** A solve that can be run in slices, looked at in between, and moved to another process. */
export class Search {
  private readonly standing: Standing;
  private readonly standingDraft: Draft;
  private readonly model: Model;
  private readonly proximity: Proximity;
  private readonly annealer: Annealer;
  private readonly budget: Budget;
  private readonly stepCost: number;
  private readonly tolls: TollSetter;
  private annealings: number | undefined;

  constructor(problem: Problem, options: SolveOptions) {
    this.standing = assessStanding(problem);
    this.model = compile(this.standing.problem);
    this.proximity = new Proximity(this.model);
    this.standingDraft = readVisits(this.model, this.standing.validVisits);

    const { annealer, spent, stepCost, annealings } =
      options.checkpoint ?? this.firstCheckpoint(options);
    if (annealer.current.sequences.length !== this.model.lanes.length) {
      throw new Error('The checkpoint belongs to another problem.');
    }
    this.annealer = new Annealer(this.model, this.proximity, annealer);
    this.budget = new Budget(options, this.annealer.roster.size, spent);
    this.stepCost = stepCost;
    this.annealings = annealings;
    this.tolls = new TollSetter(this.model, stepCost);
  }

  get done(): boolean {
    return this.budget.stoppedBy !== undefined;
  }

  /** From 0 to 1. */
  get progress(): number {
    return this.budget.progress;
  }

  /** Where the best solution stands. It costs nothing to ask. */
  get mark(): ConvergencePoint {
    const { cost, unscheduledCount } = this.annealer.best;
    return { seconds: this.budget.spent.seconds, unscheduled: unscheduledCount, cost };
  }

  /** Searches for this long, or until done. */
  runFor(seconds: number): void {
    const { annealer, budget } = this;
    const began = performance.now();
    const spentBefore = budget.spent.seconds;
    const end = began + 1000 * budget.secondsLeft;
    // Where stops go in by groups, a few iterations can outlast the whole budget.
    const isOverdue = () => this.model.needs.exist && performance.now() >= end;
    for (let elapsed = 0; elapsed < seconds && !this.done;) {
      this.annealings ??= countAnnealings(annealer.roster.size, budget);
      const phase = phaseOf(budget, this.annealings);
      const heat = temperature(this.stepCost, annealer.roster.size, phase);
      const toll = this.tolls.priceAt(heat, annealer.roster.meanRouteSize);
      if (annealer.hasFittedAll) annealer.parking.followCooling(phase.cooling, this.stepCost);
      const batch = Math.min(BATCH, budget.iterationsLeft);
      let made = 0;
      do annealer.iterate(heat, toll);
      while (++made < batch && !isOverdue());
      elapsed = (performance.now() - began) / 1000;
      budget.spent.iterations += made;
      budget.spent.seconds = spentBefore + elapsed;
    }
  }

  /** From now on the search brings parked stops back in, and parks no more. */
  closeParking(): void {
    this.annealer.parking.close();
  }

  /** The best plan so far. Asking for it does not disturb the search. */
  plan(): Plan {
    const { problem } = this.standing;
    const { visits, score } = this.bestSchedule();
    return {
      visits,
      routes: traceRoutes(problem, visits),
      unscheduled: explainUnscheduled(problem, visits),
      score,
      search: { ...this.budget.spent, stoppedBy: this.budget.stoppedBy ?? 'time' },
    };
  }

  /** The best schedule so far as the search has it: valid, but without the finishing of a plan. */
  visits(): Visit[] {
    return writeVisits(this.bestMove());
  }

  /** The same for where the annealing stands, which is often worse than the best. */
  currentVisits(): Visit[] {
    return writeVisits(this.currentMove() ?? this.bestMove());
  }

  checkpoint(): Checkpoint {
    const { annealer, budget, stepCost, annealings } = this;
    return { annealer: annealer.save(), spent: { ...budget.spent }, stepCost, annealings };
  }

  /** On a large problem some stop is nearly always parked, so the incumbent can be far behind. */
  private bestMove(): Move {
    const best = restore(this.model, this.annealer.best.draft());
    const current = this.annealer.hasParkedStops ? this.currentMove() : undefined;
    return current && current.solution.cost < best.solution.cost ? current : best;
  }

  /** Nothing, if parked stops find no way back in. */
  private currentMove(): Move | undefined {
    const { model, annealer } = this;
    const move = restore(model, draftOf(model, annealer.solution));
    if (!annealer.hasParkedStops) return move;
    fill(move, this.proximity);
    return move.solution.unscheduled().length > annealer.best.unscheduledCount ? undefined : move;
  }

  /** The search times a route in only a few of the ways possible, and may miss the one that stands. */
  private bestSchedule(): Pick<Plan, 'visits' | 'score'> {
    const { problem, validVisits } = this.standing;
    const scored = (visits: Visit[]) => ({ visits, score: scoreSchedule(problem, visits) });
    const found = scored(this.finish(this.bestMove()));
    if (validVisits.length === 0) return found;
    const standing = scored(validVisits);
    if (compareScores(found.score, standing.score) < SCORE_DUST) return found;
    const filled = scored(this.finish(restoreEarly(this.model, this.standingDraft)));
    return compareScores(filled.score, standing.score) < 0 ? filled : standing;
  }

  private finish(start: Move): Visit[] {
    const move = this.budget.spent.iterations > 0 ? favourUrgentWork(start, this.proximity) : start;
    fill(move, this.proximity);
    for (const route of move.solution.routes) postponeTied(move, route, HALVINGS_TO_THE_SECOND);
    keepStandingTimes(move, this.standingDraft);
    return writeVisits(move);
  }

  private firstCheckpoint({ seed = 1, startFrom, stepCost }: SolveOptions): Checkpoint {
    const { model, proximity } = this;
    const wanted = readVisits(model, startFrom ?? this.standing.problem.visits);
    const start = warmStart(model, proximity, wanted, this.standingDraft);
    const full = model.forfeits.anyOptional ? this.filledEagerly(start) : start;
    return {
      annealer: { ...initialState(full, proximity, seed), best: draftOf(model, start) },
      spent: { iterations: 0, seconds: 0 },
      stepCost: stepCost ?? typicalStepCost(full),
    };
  }

  /** Where little optional work pays by itself, the first plan is too bare to show what steps cost. */
  private filledEagerly(start: Solution): Solution {
    const move = restore(this.model, draftOf(this.model, start));
    fill(move, this.proximity, { eager: true });
    return move.solution;
  }
}
