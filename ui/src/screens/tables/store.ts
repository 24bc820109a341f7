import type { Arrangement, TableFigure, TableSource } from '../../api';
import { projectStore } from '../../state/projectStore';
import { useWorkspace } from '../../state/workspace';

export interface Step {
  label: string;
  arrangement: Arrangement;
}

export const UNARRANGED: Arrangement = { rows: [], columns: [], groups: [] };

/** The table in hand. It outlives the screen, so that a visit to the records loses no arrangement. */
interface TableState {
  /** What it was last saved or opened as. */
  name: string;
  /** None until the screen is first shown. Its arrangement is that of the step it is `at`. */
  figure?: TableFigure;
  steps: Step[];
  at: number;
  /** Whether a step, and not a change to the project, is the last thing done. */
  stepped: boolean;
  revision?: number;
}

const start = (arrangement: Arrangement) => ({
  steps: [{ label: 'Start', arrangement }],
  at: 0,
  stepped: false,
});

export const useTable = projectStore<TableState>({ name: '', ...start(UNARRANGED) });

export function openFigure(name: string, figure: TableFigure): void {
  useTable.setState({ name, figure, ...start(figure.matrix.arrangement) });
}

export function changeFigure(change: Partial<TableFigure>): void {
  useTable.setState(({ figure }) => ({ figure: figure && { ...figure, ...change } }));
}

export function changeSettings<Part extends 'matrix' | 'network' | 'chart' | 'ranking'>(
  part: Part,
  change: Partial<TableFigure[Part]>,
): void {
  changeFigure({ [part]: { ...useTable.getState().figure?.[part], ...change } });
}

/** Other records, or another file: nothing that names a field or a line still holds. */
export function startAfresh(fresh: TableFigure, source: Partial<TableSource>): void {
  const view = useTable.getState().figure?.view ?? fresh.view;
  openFigure('', { ...fresh, view, source: { ...fresh.source, query: null, ...source } });
}

export function takeStep(label: string, arrangement: Arrangement): void {
  useTable.setState(({ steps, at }) => ({
    steps: [...steps.slice(0, at + 1), { label, arrangement }],
    at: at + 1,
    stepped: true,
  }));
}

export function goToStep(wanted: number): void {
  useTable.setState(({ steps }) => ({
    at: Math.min(Math.max(wanted, 0), steps.length - 1),
    stepped: true,
  }));
}

/** Undo and redo mean the matrix's steps while those are what the user last did. Says whether it took the command. */
export function undoesStep(command: 'undo' | 'redo'): boolean {
  const { figure, stepped, at } = useTable.getState();
  const applies = stepped && figure?.view === 'matrix' && useWorkspace.getState().screen === 'tables';
  if (!applies || document.activeElement?.closest('.inspector, dialog')) return false;
  goToStep(at + (command === 'undo' ? -1 : 1));
  return true;
}

export function arranged(figure: TableFigure, arrangement: Arrangement): TableFigure {
  return { ...figure, matrix: { ...figure.matrix, arrangement } };
}
