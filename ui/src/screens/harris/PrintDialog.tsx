import { useState } from 'react';

import { call, type MatrixPaper, type MatrixSettings, useReply } from '../../api';
import {
  Choice,
  Dialog,
  exportFile,
  type Options,
  Pager,
  RefusalNotice,
  TextBox,
  useSettled,
} from '../../kit';
import type { ChangeSettings } from './settings';

const PAPERS: Options<MatrixPaper> = [
  ['sheet', 'One large sheet'],
  ['a4', 'A4, tiled if need be'],
  ['a3', 'A3, tiled if need be'],
  ['letter', 'US Letter, tiled if need be'],
];
const SCALES: Options<string> = [50, 65, 80, 100, 125].map((scale) => [
  String(scale),
  `${scale}%, numbers at ${Math.round(scale * 0.9) / 10} pt`,
]);
const FORMATS = [
  ['pdf', 'PDF, to print'],
  ['svg', 'SVG, to edit'],
  ['png', 'PNG picture'],
  ['csv', 'CSV of its numbers'],
  ['json', 'JSON of its geometry'],
] as const;
const PREVIEW_PIXELS = 1400;

export function PrintDialog({ initial, change }: { initial: MatrixSettings; change: ChangeSettings }) {
  const [chosen, setChosen] = useState(initial);
  const [format, setFormat] = useState<(typeof FORMATS)[number][0]>('pdf');
  const usualScale = useReply('defaults', {}).data?.unset.harris_scale;
  const [page, setPage] = useState(0);
  const settings = format === 'pdf' ? chosen : { ...chosen, paper: 'sheet' as const };
  const request = {
    settings: { ...settings, title: useSettled(settings.title, 400) },
    page,
    pixels: PREVIEW_PIXELS,
  };
  const { data: preview, error, isFetching } = useReply('preview_matrix', request, { keepPrevious: true });
  const choose = (part: Partial<MatrixSettings>) => {
    setChosen({ ...chosen, ...part });
    setPage(0);
    change(part);
  };
  const write = () =>
    exportFile('Export the matrix', settings.title ?? 'Harris matrix', [format], (path) =>
      call('export_matrix', { settings, path }),
    );
  return (
    <Dialog title="Print or export the matrix" size="full" action={{ label: 'Export…', run: write }}>
      <div className="harris-print">
        <div className="stack">
          <TextBox
            label="Title"
            value={settings.title ?? ''}
            placeholder="The site’s name"
            onChange={(typed) => choose({ title: typed || null })}
          />
          <Choice label="Format" value={format} options={FORMATS} onChange={setFormat} />
          <Choice
            label="Paper"
            value={settings.paper}
            options={PAPERS}
            disabled={format !== 'pdf'}
            onChange={(paper) => choose({ paper })}
          />
          {settings.paper !== 'sheet' && (
            <Choice
              label="Scale"
              value={String(settings.scale ?? usualScale)}
              options={SCALES}
              onChange={(scale) => choose({ scale: Number(scale) })}
            />
          )}
          {preview && (
            <div>
              <Pager name="Page" at={preview.page} count={preview.pages} onChange={setPage} />
              <p className="soft">{preview.millimetres.join(' × ')} mm</p>
            </div>
          )}
          <RefusalNotice refusal={error} />
        </div>
        <div className="harris-paper" aria-busy={isFetching}>
          {preview && <img src={preview.picture} alt={`Page ${preview.page + 1} as it will be printed`} />}
        </div>
      </div>
    </Dialog>
  );
}
