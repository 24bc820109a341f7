import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

export const ROOT = resolve(import.meta.dirname, '../../..');
export const BINARIES =
  process.env.SHERD_BINARIES ?? join(resolve(ROOT, process.env.CARGO_TARGET_DIR ?? 'target'), 'debug');

/** A file of the real data, if `SHERD_CORPUS` names their folder. */
export function corpus(name: string): string | undefined {
  const path = join(process.env.SHERD_CORPUS ?? '', name);
  return process.env.SHERD_CORPUS && existsSync(path) ? resolve(path) : undefined;
}

/** A test's own folder and preferences. */
export class Scratch {
  private readonly folder = mkdtempSync(join(tmpdir(), 'sherd-'));
  private readonly cleanups: (() => void)[] = [];
  readonly env = {
    ...process.env,
    SHERD_HOME: this.path('home'),
    XDG_DATA_HOME: this.path('data'),
    XDG_CACHE_HOME: this.path('cache'),
  };

  constructor(theme: 'light' | 'dark' = 'light') {
    mkdirSync(this.path('home'));
    this.write('home/preferences.json', JSON.stringify({ author: 'Supervisor', theme }));
  }

  path(name: string): string {
    return join(this.folder, name);
  }

  write(name: string, content: string | Uint8Array): string {
    writeFileSync(this.path(name), content);
    return this.path(name);
  }

  /** Runs the `sherd` command and gives what it prints; throws if it fails. */
  sherd(...args: string[]): string {
    return execFileSync(join(BINARIES, 'sherd'), args, {
      env: this.env,
      encoding: 'utf8',
      stdio: 'pipe',
      maxBuffer: 1 << 30,
    });
  }

  json<T = Record<string, unknown>[]>(...args: string[]): T {
    return JSON.parse(this.sherd(...args, '--json')) as T;
  }

  /** Makes a project, and gives its path. */
  project(...flags: string[]): string {
    this.sherd('new', this.path('test.sherd'), ...flags);
    return this.path('test.sherd');
  }

  onDispose(cleanup: () => void): void {
    this.cleanups.push(cleanup);
  }

  dispose(): void {
    this.cleanups.forEach((cleanup) => cleanup());
    rmSync(this.folder, { recursive: true, force: true, maxRetries: 5 });
  }
}
