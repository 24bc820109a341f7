import { QueryClient } from '@tanstack/react-query';
import { invoke } from '@tauri-apps/api/core';

import { type Commands, type ErrorCode, type Refusal, WRITES } from './generated';
import { tracked } from './tasks';

export type CommandName = keyof Commands;
export type Request<Name extends CommandName> = Commands[Name]['request'];
export type Reply<Name extends CommandName> = Commands[Name]['reply'];

/** Replies stay fresh until the project changes. */
export const queries = new QueryClient({
  defaultOptions: {
    queries: { staleTime: Infinity, gcTime: 30_000, retry: false, networkMode: 'always' },
  },
});

/** Why a command was refused. Nothing has changed. */
export class Refused extends Error {
  readonly code: ErrorCode;
  readonly details: string[];
  readonly hint: string | null;

  constructor({ code, message, details, hint }: Refusal) {
    super(message);
    this.code = code;
    this.details = details;
    this.hint = hint;
  }

  static from(thrown: unknown): Refused {
    if (thrown instanceof Refused) return thrown;
    if (typeof thrown === 'object' && thrown && 'details' in thrown) return new Refused(thrown as Refusal);
    const message = thrown instanceof Error ? thrown.message : String(thrown);
    return new Refused({ code: 'internal', message, details: [], hint: null });
  }
}

/** These watch or stop other commands, or run in the background, so they neither wait nor show progress. */
const WATCHERS: readonly CommandName[] = [
  'task_progress',
  'cancel_task',
  'revision',
  'back_up_if_due',
  'load_drafts',
  'save_drafts',
];

let lastTask = 0;
let lastWrite: Promise<unknown> = Promise.resolve();
let seenRevision: number | undefined;

function send<Name extends CommandName>(name: Name, request: Request<Name>, task: number) {
  return invoke<Reply<Name>>('call', { name, request, task }).catch((thrown: unknown) => {
    throw Refused.from(thrown);
  });
}

/**
 * Runs a command in Rust. Writes run in the order in which they were asked for, reads see all
 * earlier writes, and every screen refreshes after a write. `signal` cancels a read.
 */
export function call<Name extends CommandName>(
  name: Name,
  request: Request<Name>,
  signal?: AbortSignal,
): Promise<Reply<Name>> {
  const task = { id: ++lastTask, writes: WRITES.includes(name) };
  if (WATCHERS.includes(name)) return send(name, request, task.id);
  const reply = lastWrite.then(async () => {
    signal?.throwIfAborted();
    signal?.addEventListener('abort', () => void call('cancel_task', { task: task.id }));
    const outcome = await send(name, request, task.id);
    if (task.writes) await noticeChanges(true);
    return outcome;
  });
  if (task.writes) lastWrite = reply.catch(() => undefined);
  return tracked(task, reply);
}

/** Refreshes every screen if the project has changed, whether here or in another program. */
export async function noticeChanges(ownWrite = false): Promise<void> {
  const revision = await call('revision', {}).catch(() => undefined);
  if (revision === seenRevision && (revision !== undefined || !ownWrite)) return;
  seenRevision = revision;
  void queries.invalidateQueries();
}

/** Resolves when every write asked for so far has ended. */
export async function writesSettled(): Promise<void> {
  await lastWrite;
}
