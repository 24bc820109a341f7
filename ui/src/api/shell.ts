import { convertFileSrc, invoke } from '@tauri-apps/api/core';
import { listen } from '@tauri-apps/api/event';

export interface FileFilter {
  name: string;
  /** Without the dot. */
  extensions: string[];
}

export const PROJECT_FILES: FileFilter[] = [{ name: 'Sherd projects', extensions: ['sherd'] }];

/** A filter for each format, named by its extension. */
export function formatFilters(...extensions: string[]): FileFilter[] {
  return extensions.map((end) => ({ name: end.toUpperCase(), extensions: [end] }));
}

function choose(purpose: string, title: string, filters: FileFilter[], name?: string) {
  return invoke<string[]>('choose_paths', { choice: { purpose, title, filters, name } });
}

export async function chooseFile(title: string, filters: FileFilter[]): Promise<string | undefined> {
  return (await choose('open', title, filters))[0];
}

export function chooseFiles(title: string, filters: FileFilter[]): Promise<string[]> {
  return choose('open_many', title, filters);
}

export async function chooseFolder(title: string): Promise<string | undefined> {
  return (await choose('folder', title, []))[0];
}

/** Asks where to write. A name typed without one of the filters' extensions gets the first. */
export async function chooseNewFile(
  title: string,
  name: string,
  filters: FileFilter[],
): Promise<string | undefined> {
  const [path] = await choose('save', title, filters, name.replace(/[\\/:*?"<>|]/g, '-'));
  const extensions = filters.flatMap((filter) => filter.extensions);
  if (!path || !extensions[0] || extensions.some((end) => path.toLowerCase().endsWith(`.${end}`)))
    return path;
  return `${path}.${extensions[0]}`;
}

export function pictureUrl(hash: string, size: 'thumbnail' | 'picture'): string {
  return convertFileSrc(`${size}-${hash}`, 'sherd');
}

interface ShellEvents {
  /** The id of an action chosen in the menu. */
  action: string;
  /** A project that a second launch hands over. */
  open: string;
  /** The shell asks whether the page is alive. */
  ping: null;
  'tauri://drag-enter': { paths: string[] };
  'tauri://drag-drop': { paths: string[]; position: { x: number; y: number } };
  'tauri://drag-leave': null;
}

/** Listens until the returned function is called. */
export function onShell<Name extends keyof ShellEvents>(
  name: Name,
  handle: (payload: ShellEvents[Name]) => void,
): () => void {
  const listening = listen<ShellEvents[Name]>(name, (event) => handle(event.payload));
  return () => void listening.then((stop) => stop());
}

export function launchedWith(): Promise<string | null> {
  return invoke('launched_with');
}

export function setTitle(title: string): Promise<void> {
  return invoke('set_title', { title });
}

/** Tells the shell whether the window may close. */
export function answerClose(close: boolean): Promise<void> {
  return invoke('answer_close', { close });
}

export function answerPing(): Promise<void> {
  return invoke('answer_ping');
}

/** Whether this page has taken the place of one that died. It says so only once. */
export function wasReloaded(): Promise<boolean> {
  return invoke('was_reloaded');
}
