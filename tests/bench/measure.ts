import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';

/** The release binary. */
export const SHERD = process.env.SHERD ?? resolve(import.meta.dirname, '../../target/release/sherd');

export interface Measured {
  seconds: number;
  /** Peak resident memory. */
  megabytes: number;
  stdout: string;
}

/** Runs a program to its end, and throws if it fails. */
export function measure(program: string, args: string[], input?: string): Measured {
  const began = performance.now();
  const ran = spawnSync('/usr/bin/time', ['-f', '\n%M', program, ...args], {
    input,
    encoding: 'utf8',
    maxBuffer: 1 << 30,
  });
  const seconds = (performance.now() - began) / 1000;
  if (ran.status !== 0)
    throw new Error(`${program} ${args.join(' ')} failed:\n${ran.error?.message ?? ran.stderr}`);
  return { seconds, megabytes: Number(ran.stderr.trim().split('\n').pop()) / 1024, stdout: ran.stdout };
}

/** The run that took the median time. */
export function median<Run extends { seconds: number }>(runs: number, once: () => Run): Run {
  return Array.from({ length: runs }, once).sort((a, b) => a.seconds - b.seconds)[
    Math.floor(runs / 2)
  ] as Run;
}

/** A file of the real data; if `SHERD_CORPUS` does not have it, says that it is skipped. */
export function corpus(name: string): string | undefined {
  const path = join(process.env.SHERD_CORPUS ?? '', name);
  if (process.env.SHERD_CORPUS && existsSync(path)) return path;
  console.log(`Skipped: SHERD_CORPUS has no ${name}.`);
}

/** Prints rows as Markdown, ready for docs/performance.md. */
export function table(header: string[], rows: (string | number)[][]): void {
  const cell = (value: string | number) =>
    typeof value === 'number'
      ? value.toLocaleString('en-GB', Number.isInteger(value) ? {} : { maximumSignificantDigits: 3 })
      : value;
  const lines = [header, header.map(() => '---'), ...rows].map((row) => `| ${row.map(cell).join(' | ')} |`);
  console.log(`\n${lines.join('\n')}`);
}
