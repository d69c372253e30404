import { Command } from 'commander';
import type { z } from 'zod';
import type { Run } from '../shared/domain/run.ts';
import type { scheduledJobSchema } from '../shared/domain/scheduled-job.ts';
import { connect, withConnection } from './connection.ts';
import { printRun, watchRun } from './run-report.ts';
import { print, printTable } from './terminal.ts';

type Job = z.output<typeof scheduledJobSchema>;

const pathOf = (id: string) => `/v1/scheduled-jobs/${encodeURIComponent(id)}`;

export function jobsCommand(): Command {
  const jobs = withConnection(
    new Command('jobs').description('list, run and switch scheduled jobs'),
  );

  jobs
    .command('list', { isDefault: true })
    .description('list scheduled jobs')
    .action(async () => {
      const items = await connect(jobs).list<Job>('/v1/scheduled-jobs');
      printTable(['Id', 'Name', 'Schedule', 'Requests', 'Plans', 'Next firing'], items.map(jobRow));
    });

  jobs
    .command('run <id>')
    .description('run a job now and wait for it; exits with 1 unless it succeeds')
    .option('--no-wait', "print the run's id and return")
    .action(async (id: string, { wait }: { wait: boolean }) => {
      const api = connect(jobs);
      const started = await api.call<Run>('POST', `${pathOf(id)}/runs`);
      if (!wait) return print(started.id);
      const run = await watchRun(api, started.id);
      printRun(run);
      if (run.status !== 'succeeded') process.exitCode = 1;
    });

  for (const verb of ['activate', 'deactivate']) {
    jobs
      .command(`${verb} <id>`)
      .description(`${verb} a job`)
      .action(async (id: string) => {
        const job = await connect(jobs).call<Job>('POST', `${pathOf(id)}/${verb}`);
        print(`${job.name}. Next firing: ${nextFiringOf(job)}`);
      });
  }
  return jobs;
}

function jobRow(job: Job): string[] {
  const { id, name, schedule, periods, groups } = job;
  const when = schedule.cron ?? `once, ${schedule.at}`;
  const days = periods.map(({ fromDay, toDay }) => `${fromDay}-${toDay}`).join(', ');
  const plans = job.inDay ? 'in-day' : `days ${days}`;
  return [id, name, when, String(periods.length * groups.length), plans, nextFiringOf(job)];
}

function nextFiringOf({ active, nextFiringAt }: Job): string {
  return nextFiringAt ?? (active ? 'none' : 'none (inactive)');
}
