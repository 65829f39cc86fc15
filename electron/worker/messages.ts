// What passes between the backend and a job process, typed from the table of jobs.
import type { Reply, Update } from '#shared/api/protocol.ts';
import type { jobs } from './jobs/index.ts';
import type { Report } from './report.ts';

export type JobName = keyof typeof jobs;
type RunOf<Name extends JobName> = Awaited<ReturnType<(typeof jobs)[Name]>>['run'];

export type JobInput<Name extends JobName> = Parameters<RunOf<Name>>[0];
export type JobOutput<Name extends JobName> = Awaited<ReturnType<RunOf<Name>>>;
export type JobPartial<Name extends JobName> =
  Parameters<RunOf<Name>>[1] extends Report<infer Partial> ? Partial : never;

export interface JobRequest {
  name: JobName;
  input: unknown;
}

export type JobMessage = { update: Update } | { reply: Reply };
