import { create } from 'zustand';

export interface Task {
  id: number;
  writes: boolean;
}

/** The commands under way, for showing progress and the mark that all is stored. */
export const useTasks = create<{ running: Task[] }>(() => ({ running: [] }));

export async function tracked<T>(task: Task, work: Promise<T>): Promise<T> {
  useTasks.setState(({ running }) => ({ running: [...running, task] }));
  try {
    return await work;
  } finally {
    useTasks.setState(({ running }) => ({ running: running.filter((other) => other !== task) }));
  }
}
