import { call, chooseFile, type ImportReport, type ImportRequest, type Kind, PROJECT_FILES } from '../../api';
import { previewProjectImport } from '../../shared/merge/merging';
import { projectStore } from '../../state/projectStore';
import { showScreen } from '../../state/workspace';

const EXTENSIONS =
  'csv tsv tab txt xlsx xlsm xlsb xls ods geojson json zip shp gpkg lst hmcx xml graphml dot gv mdb accdb sqlite sqlite3 db db3 jsonl'.split(
    ' ',
  );

export interface Imported {
  path: string;
  report: ImportReport;
  /** What the file's rows were. */
  kinds: Kind[];
}

interface Importing {
  /** The file being prepared, with the choices made so far. */
  request?: ImportRequest;
  /** Files that were dropped together, and wait their turn. */
  waiting: string[];
  running: boolean;
  done?: Imported;
}

/** Kept outside the screen, so that a look at another screen loses no choice. */
export const useImporting = projectStore<Importing>({ waiting: [], running: false });

export function isImportable(path: string): boolean {
  return EXTENSIONS.some((extension) => path.toLowerCase().endsWith(`.${extension}`));
}

export function startImport([path, ...waiting]: string[]): void {
  const request =
    path === undefined ? undefined : { path, map: [], update: false, dry_run: false, gather: false };
  useImporting.setState({ request, waiting, done: undefined });
  showScreen('import');
}

export async function chooseImport(): Promise<void> {
  const path = await chooseFile('Import', [
    { name: 'Tables, databases, GIS layers and matrices', extensions: EXTENSIONS },
    ...PROJECT_FILES,
    { name: 'All files', extensions: ['*'] },
  ]);
  if (path?.toLowerCase().endsWith('.sherd')) await previewProjectImport(path);
  else if (path) startImport([path]);
}

export function choose(change: Partial<ImportRequest>): void {
  useImporting.setState(({ request }) => ({ request: request && { ...request, ...change } }));
}

/** The entries of a request's `map` that change a table's columns begin with these. */
export const RESHAPINGS = ['prefix:', 'split:', 'replace:', 'all:'] as const;
export type Reshaping = (typeof RESHAPINGS)[number];

export const reshapingOf = (target: string) => RESHAPINGS.find((word) => target.startsWith(word));

/** Says what a table of a database becomes. The choices for its columns were for its former kind, and go. */
export function chooseForTable({ map }: ImportRequest, table: string, choice: string): void {
  const kept = map.filter(([name]) => name !== table && !name.startsWith(`${table}.`));
  choose({ map: [...kept, [table, `table:${choice}`]] });
}

/** Sends a column somewhere. One that was sent there before is suggested afresh, unless both can go. */
export function remap(map: ImportRequest['map'], column: string, target: string, rivals: string[]) {
  const isReplaced = (name: string, old: string) =>
    name === column || (old === target && rivals.includes(name));
  const kept = map.filter(([name, old]) => reshapingOf(old) || !isReplaced(name, old));
  return [...kept, [column, target]] satisfies ImportRequest['map'];
}

export async function runImport(request: ImportRequest, kinds: Kind[]): Promise<void> {
  useImporting.setState({ running: true });
  try {
    const report = await call('import_file', request);
    useImporting.setState({ request: undefined, done: { path: request.path, report, kinds } });
  } finally {
    useImporting.setState({ running: false });
  }
}
