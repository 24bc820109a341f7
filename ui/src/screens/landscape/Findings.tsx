import { memo } from 'react';

import type { BackgroundTest, Kind, LandscapeFindings, Reply } from '../../api';
import { Legend } from '../../figure/Legend';
import { formatNumber, PlainTable } from '../../kit';
import { select, useWorkspace } from '../../state/workspace';

function Test({ test: { histogram, mark, ends, verdict, quartiles } }: { test: BackgroundTest }) {
  const [tallest, width] = [Math.max(...histogram), 200 / histogram.length];
  return (
    <section className="landscape-test" aria-label="Test">
      <h2>Against random locations</h2>
      <svg viewBox="0 0 200 70" role="img" aria-label="The means of the random sets, and the observed mean">
        {histogram.map((count, at) => (
          <rect
            key={at}
            x={at * width}
            width={width - 1}
            y={56 - (42 * count) / tallest}
            height={(42 * count) / tallest}
          />
        ))}
        <path d={`M${1 + mark * 198} 13V56`} />
        <text className="observed" x={Math.min(Math.max(mark * 200, 25), 175)} y={9} textAnchor="middle">
          observed
        </text>
        <text y={68}>{ends[0]}</text>
        <text x={200} y={68} textAnchor="end">
          {ends[1]}
        </text>
      </svg>
      <p className="small">{verdict}</p>
      <p className="soft small">
        By quartile, lowest first: {quartiles.map((count) => formatNumber(count)).join(', ')}.
      </p>
    </section>
  );
}

function Values({ view: { sites, site_count, has_raster, has_quartiles }, kind }: Props) {
  const selection = useWorkspace((workspace) => workspace.selection);
  const third = has_quartiles ? 'Quartile' : !has_raster && 'Seen by';
  return (
    <section className="landscape-values" aria-label="Values">
      <PlainTable
        className="small"
        headings={['Name', has_raster ? 'Value' : 'Sees', ...(third ? [third] : [])]}
      >
        {sites.map(({ id, name, words, quartile, seen_by }, at) => (
          <tr key={at} className={id && selection.includes(id) ? 'selected' : ''}>
            <td className="clip" title={name}>
              {id && kind ? <button onClick={() => select(kind, [id])}>{name}</button> : name}
            </td>
            <td>{words || '–'}</td>
            {third && <td>{quartile ?? seen_by ?? '–'}</td>}
          </tr>
        ))}
      </PlainTable>
      {site_count > sites.length && (
        <p className="soft small">
          The highest {formatNumber(sites.length)} of {formatNumber(site_count)}. The CSV has them all.
        </p>
      )}
    </section>
  );
}

interface Props {
  view: LandscapeFindings;
  kind: Kind | undefined;
}

/** The legend, the test and each site's value. */
export const Findings = memo(function Findings({
  drawn,
  kind,
}: {
  drawn?: Reply<'draw_landscape'>;
  kind?: Kind;
}) {
  const view = drawn?.findings;
  return (
    <aside className="side-panel landscape-findings stack" aria-label="Findings" tabIndex={0}>
      {drawn && <Legend legend={drawn.map.legend} onPaper={!drawn.map.is_dark} />}
      {view?.test && <Test test={view.test} />}
      {view && view.sites.length > 0 && drawn.map.panels.length === 1 && <Values view={view} kind={kind} />}
    </aside>
  );
});
