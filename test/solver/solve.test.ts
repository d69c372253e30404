import { describe, expect, it } from 'vitest';
import type { Plan } from '../../shared/domain/plan.ts';
import { checkSchedule } from '../../shared/domain/rules/check.ts';
import { createSearch, solve } from '../../shared/solver/index.ts';
import { fieldProblem } from '../bench/field-problem.ts';
import { tangled } from '../support/times.ts';
import { appointment, at, between, policy, problem, resource, shift, visit } from './fixtures.ts';

const leftOut = (plan: Plan) => plan.unscheduled.map(({ appointmentId }) => appointmentId);
const startingAt = (hour: number) => [{ earliestStart: at(hour), latestStart: at(hour) }];
const field = fieldProblem({ appointments: 120, resources: 6, days: 3 }, 1);

describe('what goes where', () => {
  it('solves problems without work or without resources', () => {
    expect(solve(problem([], { resources: [] }))).toMatchObject({
      visits: [],
      routes: [],
      search: { stoppedBy: 'converged' },
    });
    expect(leftOut(solve(problem([appointment('a')], { resources: [] })))).toEqual(['a']);
  });

  it('takes more choices of time than a call can have arguments', () => {
    const many = problem([appointment('a', tangled(100, 2000))], {
      resources: [resource('ana', { shifts: [shift(0, 8)] })],
    });
    expect(solve(many, { iterations: 0 }).visits).toMatchObject([{ appointmentId: 'a' }]);
  });

  it('lets one urgent appointment displace any number of others', () => {
    const ids = 'abcdefgh'.split('');
    const urgent = appointment('urgent', { priority: 1, durationSeconds: at(8) });
    const visits = ids.map((id, index) => visit(id, 8 + index));
    const plan = solve(problem([...ids.map((id) => appointment(id)), urgent], { visits }));
    expect(plan.visits).toEqual([visit('urgent', 8, 16)]);
    expect(plan.unscheduled[0]?.reasons[0]?.code).toBe('CROWDED_OUT');
  });

  it('leaves out no work that less urgent work is in the way of, however short the search', () => {
    const overloaded = fieldProblem({ appointments: 200, resources: 8, days: 1 }, 1);
    const priorities = new Map(overloaded.appointments.map(({ id, priority }) => [id, priority]));
    const firstComers = overloaded.appointments.filter(({ priority }) => priority > 5);
    const { visits } = solve({ ...overloaded, appointments: firstComers }, { iterations: 0 });
    const plan = solve({ ...overloaded, visits }, { iterations: 1 });
    expect(checkSchedule(overloaded, plan.visits)).toEqual([]);

    for (let priority = 1; priority <= 10; priority++) {
      const startFrom = plan.visits.filter(
        (each) => priorities.get(each.appointmentId)! <= priority,
      );
      const { unscheduledByPriority } = solve(overloaded, { startFrom, iterations: 0 }).score;
      expect(unscheduledByPriority.slice(0, priority)).toEqual(
        plan.score.unscheduledByPriority.slice(0, priority),
      );
    }
  });

  it('never lets urgent work displace kept or pinned work', () => {
    const urgent = appointment('urgent', { priority: 1, durationSeconds: at(8) });
    for (const hold of [{ keepScheduled: true }, { pinned: true }]) {
      const plan = solve(
        problem([appointment('held', hold), urgent], { visits: [visit('held', 11)] }),
      );
      expect(plan.visits).toEqual([visit('held', 11)]);
    }
  });

  it('moves work to another day and into an empty shift', () => {
    const resources = [
      resource('ana'),
      resource('ben', { shifts: [shift(32, 40, { startPlace: 8, endPlace: 8 })] }),
    ];
    const plan = solve(
      problem([appointment('a', { place: 8 })], { resources, visits: [visit('a', 10)] }),
    );
    expect(plan.visits).toEqual([visit('a', 32, 33, 'ben')]);
  });

  it('opens a shift that is best for several appointments together and for none alone', () => {
    const based = (id: string, place: number, startPlace = place) =>
      resource(id, { shifts: [shift(8, 16, { startPlace, endPlace: place })] });
    const resources = [based('west', 0), based('east', 9), based('passing', 8, 1)];
    const plan = solve(
      problem([appointment('a', { place: 2 }), appointment('b', { place: 7 })], { resources }),
    );
    expect(plan.routes.map(({ resourceId }) => resourceId)).toEqual(['passing']);
  });

  it('does not bind work to the first of its windows', () => {
    const flexible = appointment('flexible', { windows: [...startingAt(8), ...startingAt(14)] });
    const plan = solve(problem([flexible, appointment('fixed', { windows: startingAt(8) })]));
    expect(plan.visits).toEqual([visit('fixed', 8), visit('flexible', 14)]);
  });

  it('pauses a journey for an absence', () => {
    const resources = [resource('ana', { absences: [between(8.5, 10)], efficiency: 2 })];
    expect(solve(problem([appointment('a', { place: 4 })], { resources })).visits).toEqual([
      visit('a', 10.5, 11),
    ]);
  });

  it('plans around pinned visits that overlap and cannot be reached', () => {
    const pins = ['p', 'q'].map((id) => appointment(id, { pinned: true, place: 8 }));
    const visits = [visit('p', 7.5, 10), visit('q', 8)];
    expect(solve(problem([...pins, appointment('a', { place: 6 })], { visits })).visits).toEqual([
      ...visits,
      visit('a', 10.5),
    ]);
  });

  it('trades travel for an earlier start only when asked to', () => {
    const resources = [
      resource('ana'),
      resource('ben', { shifts: [shift(32, 40, { startPlace: 2, endPlace: 2 })] }),
    ];
    const thrifty = problem([appointment('a', { place: 2 })], { resources });
    const eager = { ...thrifty, policy: policy({}, { asSoonAsPossible: 10 }) };
    expect(solve(thrifty).visits).toEqual([visit('a', 32, 33, 'ben')]);
    expect(solve(eager).visits).toEqual([visit('a', 8.5)]);
  });
});

describe('starting from a given schedule', () => {
  it('keeps the order that still fits and reinserts the rest', () => {
    const work = problem([
      appointment('a'),
      appointment('b'),
      appointment('c', { windows: startingAt(8) }),
    ]);
    const startFrom = [
      visit('b', 9, 15),
      visit('gone', 9),
      visit('a', 10),
      visit('c', 11),
      visit('b', 12),
    ];
    expect(solve(work, { startFrom, iterations: 0 }).visits).toEqual([
      visit('c', 8),
      visit('b', 9),
      visit('a', 10),
    ]);
  });

  it('keeps a visit of no length on its side of a pinned one at the same instant', () => {
    const instant = { place: 9, durationSeconds: 0, windows: startingAt(9) };
    const appointments = [
      appointment('pin', { ...instant, pinned: true }),
      appointment('kept', { ...instant, keepScheduled: true }),
    ];
    const visits = [visit('pin', 9, 9), visit('kept', 9, 9)];
    expect(solve(problem(appointments, { visits })).visits).toEqual(visits);
  });

  it('makes room for work booked meanwhile, and keeps the gains elsewhere', () => {
    const resources = [
      resource('ana'),
      resource('ben', { shifts: [shift(20, 28)] }),
      resource('cy', { shifts: [shift(20, 28, { startPlace: 5, endPlace: 5 })] }),
    ];
    const appointments = [
      appointment('booked', { keepScheduled: true, windows: startingAt(8) }),
      appointment('rival', { windows: startingAt(8) }),
      appointment('far', { place: 5 }),
    ];
    const visits = [visit('booked', 8), visit('far', 22, 23, 'ben')];
    const startFrom = [visit('rival', 8), visit('far', 20, 21, 'cy')];
    expect(
      solve(problem(appointments, { resources, visits }), { startFrom, iterations: 0 }).visits,
    ).toEqual([visit('booked', 8), visit('far', 20, 21, 'cy')]);
  });
});

describe('running a search', () => {
  it('improves on its first plan, and repeats itself for the same seed', () => {
    const plan = solve(field, { seed: 3, iterations: 1000 });
    expect(checkSchedule(field, plan.visits)).toEqual([]);
    expect(plan.score.unscheduled).toBeLessThan(solve(field, { iterations: 0 }).score.unscheduled);
    expect(plan.search).toMatchObject({ iterations: 1000, stoppedBy: 'iterations' });
    expect(solve(field, { seed: 3, iterations: 1000 }).visits).toEqual(plan.visits);
    expect(solve(field, { seed: 4, iterations: 1000 }).visits).not.toEqual(plan.visits);
  });

  it('stops early on a small problem, however much impossible work it holds', () => {
    const impossible = Array.from({ length: 500 }, (_, index) =>
      appointment(`x${index}`, { durationSeconds: at(9) }),
    );
    const { search } = solve(problem([appointment('a'), appointment('b'), ...impossible]), {
      seconds: 60,
    });
    expect(search.stoppedBy).toBe('converged');
    expect(search.iterations).toBeLessThan(1000);
  });

  it('stops at the first iteration past its time, where work goes in by groups', () => {
    const dependencies = [{ type: 'after', appointmentId: 'b', otherId: 'a' } as const];
    const chain = problem([appointment('a'), appointment('b')], { dependencies });
    expect(solve(chain, { seconds: 1e-9 }).search).toMatchObject({
      iterations: 1,
      stoppedBy: 'time',
    });
  });

  it('counts the time spent before a checkpoint', () => {
    const checkpoint = createSearch(field).checkpoint();
    const resumedAt = (seconds: number) =>
      createSearch(field, {
        seconds: 100,
        checkpoint: { ...checkpoint, spent: { iterations: 64, seconds } },
      });
    expect(resumedAt(25)).toMatchObject({ done: false, progress: 0.25 });
    expect(resumedAt(100).plan().search).toEqual({
      iterations: 64,
      seconds: 100,
      stoppedBy: 'time',
    });
  });

  it('refuses the checkpoint of another problem', () => {
    const checkpoint = createSearch(problem([appointment('a')])).checkpoint();
    expect(() => createSearch(field, { checkpoint })).toThrow('another problem');
  });
});
