import { create } from 'zustand';

const resets: (() => void)[] = [];

/** State that outlives its screen, and starts afresh when another project is opened. */
export function projectStore<State>(initial: State) {
  const store = create<State>(() => initial);
  resets.push(() => store.setState(initial, true));
  return store;
}

export function resetProjectStores(): void {
  resets.forEach((reset) => reset());
}
