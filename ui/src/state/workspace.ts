import {
  type Condition,
  type Kind,
  type KindSummary,
  queries,
  type Query,
  reading,
  type RecordId,
  type RecordRef,
  type SiteSummary,
  type Sort,
  useReply,
} from '../api';
import { capitalised, type Options } from '../kit';
import { projectStore } from './projectStore';

/** Every screen, with when the form of the selected records stands beside it. */
const FORM_BESIDE = {
  records: 'any',
  matrix: 'any',
  explore: 'one',
  tables: 'one',
  landscape: 'one',
  collection: 'any',
  print: 'never',
  history: 'any',
  import: 'never',
  merge: 'one',
  problems: 'any',
  setup: 'never',
} as const;

export type ScreenId = keyof typeof FORM_BESIDE;

export function showsForm(screen: ScreenId, selected: number): boolean {
  return FORM_BESIDE[screen] === 'any' ? selected > 0 : FORM_BESIDE[screen] === 'one' && selected === 1;
}

export interface Filter {
  search: string;
  conditions: Condition[];
  sort: Sort | null;
}

/** What all screens share: one selection, and one filter for each kind. */
interface Workspace {
  screen: ScreenId;
  /** The kind that the table shows. */
  kind: Kind;
  /** The chosen site: null is all sites, and undefined leaves the choice to `useSite`. */
  site: RecordId | null | undefined;
  filters: Partial<Record<Kind, Filter>>;
  /** Records of one kind. The form shows one, or edits several at once. */
  selection: RecordId[];
  selectedKind: Kind;
  /** A field that should take the focus when its form appears; '' is the first after the number. */
  focus: string | undefined;
  /** What is chosen in the sidebar of a screen that has pages. */
  pages: Partial<Record<ScreenId, string>>;
}

export const NO_FILTER: Filter = { search: '', conditions: [], sort: null };

export const useWorkspace = projectStore<Workspace>({
  screen: 'records',
  kind: 'context',
  site: undefined,
  filters: {},
  selection: [],
  selectedKind: 'context',
  focus: undefined,
  pages: {},
});

export function showScreen(screen: ScreenId): void {
  useWorkspace.setState({ screen });
}

export function showPage(screen: ScreenId, page: string): void {
  useWorkspace.setState(({ pages }) => ({ screen, pages: { ...pages, [screen]: page } }));
}

export function select(selectedKind: Kind, selection: RecordId[], focus?: string): void {
  useWorkspace.setState({ selectedKind, selection, focus });
}

/** Shows a record's form, and turns the table to its kind and site. The screen stays. */
export function openRecord(
  record: { id: RecordId; kind: Kind; site?: RecordId | null },
  focus?: string,
): void {
  useWorkspace.setState(({ site }) => ({
    kind: record.kind,
    site: site === null ? null : (record.site ?? site),
  }));
  select(record.kind, [record.id], focus);
}

/** Leads into a record's form, and leaves a screen that has none. */
export function enterRecord(record: Parameters<typeof openRecord>[0]): void {
  if (!showsForm(useWorkspace.getState().screen, 1)) showScreen('records');
  openRecord(record, '');
}

/** Goes to a field of a record's form, from any screen. */
export function revealField(record: RecordRef, field: string): void {
  showScreen('records');
  openRecord(record, field);
}

/** Shows the table of a kind, perhaps with a new filter. */
export function showRecords(kind: Kind, filter?: Partial<Filter>): void {
  useWorkspace.setState((old) => ({
    screen: 'records',
    kind,
    selection: old.selectedKind === kind ? old.selection : [],
  }));
  if (filter) setFilter(kind, { ...NO_FILTER, ...filter });
}

export function setFilter(kind: Kind, change: Partial<Filter>): void {
  useWorkspace.setState(({ filters }) => ({
    filters: { ...filters, [kind]: { ...NO_FILTER, ...filters[kind], ...change } },
  }));
}

/** Makes a saved figure's records the ones that all screens share. */
export function adoptQuery({ kind, site, search, conditions }: Query): void {
  const kinds = queries.getQueryData(reading('overview', {}).queryKey)?.kinds;
  setFilter(kind, { search, conditions });
  if (kinds?.some((known) => known.kind === kind && known.per_site)) useWorkspace.setState({ site });
}

/** The chosen site, or the default one until the user chooses. */
export function siteInForce(chosen: RecordId | null | undefined, sites: SiteSummary[]): RecordId | null {
  if (chosen === null || sites.some((site) => site.id === chosen)) return chosen ?? null;
  return sites.find((site) => site.is_default)?.id ?? null;
}

/** The site in force; null if the project has none, or all are shown. */
export function useSite(): RecordId | null {
  const chosen = useWorkspace((workspace) => workspace.site);
  return siteInForce(chosen, useReply('sites', {}).data ?? []);
}

/** A condition whose value is still to be typed filters nothing. */
export function queryOf(kind: Kind, site: RecordId | null, filter = NO_FILTER): Query {
  const complete = ({ test, value }: Condition) =>
    value.trim() !== '' || test === 'empty' || test === 'filled';
  return { kind, site, ...filter, conditions: filter.conditions.filter(complete) };
}

/** The shared filter of a kind, as Rust takes it. */
export function useRecordQuery(kind: Kind): Query {
  const filter = useWorkspace((workspace) => workspace.filters[kind]);
  return queryOf(kind, useSite(), filter);
}

export const isFiltered = ({ search, conditions }: Filter) => search !== '' || conditions.length > 0;

/** Every kind's names and count. */
export function useKinds(): KindSummary[] {
  return useReply('overview', {}).data?.kinds ?? [];
}

export const kindOptions = (kinds: KindSummary[]): Options<Kind> =>
  kinds.map(({ kind, plural }) => [kind, capitalised(plural)]);

/** A kind's names and count. */
export function useKind(kind: Kind): KindSummary {
  const known = useKinds().find((summary) => summary.kind === kind);
  return known ?? { kind, singular: kind, plural: `${kind}s`, per_site: false, count: 0 };
}

export function useReadOnly(): boolean {
  return useReply('overview', {}).data?.read_only ?? false;
}
