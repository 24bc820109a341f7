import './export.css';

import { useState } from 'react';

import { call, chooseNewFile, type Exported, type Query, useReply } from '../../api';
import {
  Checkbox,
  counted,
  Dialog,
  fileName,
  Notes,
  Notice,
  openDialog,
  RefusalNotice,
  tell,
} from '../../kit';
import { pageRequest } from '../../shared/records/paging';
import { isFiltered, useKind, useRecordQuery, useSite, useWorkspace } from '../../state/workspace';

const FORMATS = [
  { id: 'xlsx', group: 'Tables', name: 'Excel', use: 'A sheet for each kind' },
  { id: 'csv', group: 'Tables', name: 'CSV', use: 'For R, Python and databases' },
  { id: 'gpkg', group: 'Maps', name: 'GeoPackage', use: 'For QGIS, in its own coordinates' },
  { id: 'geojson', group: 'Maps', name: 'GeoJSON', use: 'For web maps, in WGS 84' },
  { id: 'hmcx', group: 'Stratigraphy', name: 'Harris Matrix Composer', use: 'With groups and phases' },
  { id: 'lst', group: 'Stratigraphy', name: 'Harris list', use: 'For ArchEd and Stratify' },
  { id: 'graphml', group: 'Stratigraphy', name: 'GraphML', use: 'For yEd, Gephi and igraph' },
  { id: 'dot', group: 'Stratigraphy', name: 'DOT', use: 'For Graphviz' },
  { id: 'xml', group: 'Museum', name: 'LIDO 1.1', use: 'For aggregators and other museum systems' },
  { id: 'jsonld', group: 'Museum', name: 'Linked Art', use: 'For linked data on the web' },
  {
    id: 'archive',
    group: 'Deposit',
    name: 'Archive',
    use: 'A folder of CSV, pictures, history and a data dictionary',
  },
] as const;

type Format = (typeof FORMATS)[number];
type Scope = 'shown' | 'relations' | 'everything';

export function ExportDialog() {
  const onMatrix = useWorkspace(({ screen }) => screen === 'matrix');
  const kind = useWorkspace((workspace) => (onMatrix ? 'context' : workspace.kind));
  const [query, site, { singular, plural }] = [useRecordQuery(kind), useSite(), useKind(kind)];
  const total = useReply('page', pageRequest(query, 0)).data?.total;
  const project = useReply('overview', {}).data?.name ?? 'Project';
  const [chosen, setFormat] = useState<Format>(FORMATS[onMatrix ? 4 : 0]);
  const [scope, setScope] = useState<Scope>('shown');
  const filtered = isFiltered(query);
  const scopes: [Scope, string][] = [
    [
      'shown',
      `${total === undefined ? plural : counted(total, singular, plural)}${filtered ? ' in the filter' : ''}`,
    ],
    ...(kind === 'context' ? [['relations', 'Their relations'] satisfies [Scope, string]] : []),
    ['everything', 'Everything'],
  ];
  const offered = ({ group }: Format) =>
    group === 'Museum'
      ? kind === 'object' && scope === 'shown'
      : group === 'Deposit'
        ? scope === 'everything'
        : group === 'Stratigraphy'
          ? kind === 'context' || scope === 'everything'
          : group === 'Tables' || scope !== 'relations';
  const format = offered(chosen) ? chosen : FORMATS[0];

  const [chosenPublic, setPublic] = useState<boolean>();
  const canBePublic = !['Stratigraphy', 'Deposit'].includes(format.group) && scope !== 'relations';
  const isPublic = canBePublic && (chosenPublic ?? format.group === 'Museum');

  const queries: Record<Scope, Query | undefined> = {
    shown: query,
    relations: { ...query, kind: 'relation' },
    everything: undefined,
  };
  const plan = useReply(
    'plan_export',
    isPublic ? { path: `public.${format.id}`, query: queries[scope], public: true } : undefined,
  );

  async function run() {
    const name = `${project} ${{ shown: plural, relations: 'relations', everything: '' }[scope]}`.trim();
    const isArchive = format.id === 'archive';
    const path = await (isArchive
      ? chooseNewFile('Name the archive’s folder', `${name} archive`, [])
      : chooseNewFile('Export', `${name}.${format.id}`, [{ name: format.name, extensions: [format.id] }]));
    if (!path) return;
    // A matrix is of one site; the other formats take every site when asked for everything.
    const within = format.group === 'Stratigraphy' ? (site ?? undefined) : undefined;
    report(
      await (isArchive
        ? call('export_archive', { path })
        : call('export_records', { path, query: queries[scope], site: within, public: isPublic })),
    );
  }

  return (
    <Dialog title="Export" size="wide" action={{ label: 'Export…', run, disabled: isPublic && !plan.data }}>
      <div className="export-columns">
        <div className="stack">
          <fieldset className="export-group">
            <legend className="eyebrow">What</legend>
            <div className="row wrap">
              {scopes.map(([value, label]) => (
                <label key={value} className="checkbox">
                  <input
                    type="radio"
                    name="scope"
                    checked={scope === value}
                    onChange={() => setScope(value)}
                  />
                  {label}
                </label>
              ))}
            </div>
          </fieldset>
          {[...new Set(FORMATS.map(({ group }) => group))].map((group) => (
            <fieldset key={group} className="export-group">
              <legend className="eyebrow">{group}</legend>
              <div className="export-formats">
                {FORMATS.filter((option) => option.group === group).map((option) => (
                  <label key={option.id} className="checkbox">
                    <input
                      type="radio"
                      name="format"
                      checked={option === format}
                      disabled={option.id !== 'archive' && !offered(option)}
                      onChange={() => {
                        setFormat(option);
                        if (option.id === 'archive') setScope('everything');
                      }}
                    />
                    <strong>{option.name}</strong>
                    <span className="soft small">{option.use}</span>
                  </label>
                ))}
              </div>
            </fieldset>
          ))}
        </div>
        <section className="export-public stack" aria-label="Publication">
          <h3 className="eyebrow">Publication</h3>
          {canBePublic ? (
            <Checkbox
              label="For the public: leave out what is not for publication"
              value={isPublic}
              onChange={setPublic}
            />
          ) : (
            <p className="soft">This export is not for the public: it withholds nothing.</p>
          )}
          <RefusalNotice refusal={plan.error} />
          {isPublic && !plan.error && (
            <Notice tone="info">
              {(plan.data ?? ['Finding out what would go out…']).map((sentence) => (
                <p key={sentence}>{sentence}</p>
              ))}
            </Notice>
          )}
        </section>
      </div>
    </Dialog>
  );
}

function report({ path, records, relations, warnings }: Exported) {
  const counts = [records > 0 && counted(records, 'record'), relations > 0 && counted(relations, 'relation')];
  const summary = `Exported ${counts.filter(Boolean).join(' and ') || 'no records'} to ${fileName(path)}.`;
  if (warnings.length === 0) return tell(summary);
  openDialog(
    <Dialog title="Exported" footer={<span />}>
      <p>{summary}</p>
      <Notes tone="warn" notes={warnings} />
    </Dialog>,
  );
}
