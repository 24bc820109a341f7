import { type ReactNode, useState } from 'react';

import {
  call,
  type Kind,
  type LabelStock,
  type PageSize,
  type PaperLayout,
  useDefaults,
  useReply,
} from '../../api';
import { Button, capitalised, Checkbox, Choice, CTRL, Labelled, openDialog, type Options } from '../../kit';
import { ColumnsDialog } from '../../shared/records/ColumnsDialog';
import { useWorkspace } from '../../state/workspace';
import { PreviewPane } from './PreviewPane';
import { useRecordChoice } from './RecordChoice';

const PAPERS: Options<PageSize> = [
  ['a4', 'A4'],
  ['letter', 'Letter'],
];
const STOCKS: Options<LabelStock> = [
  ['L7160', 'L7160: 21 on A4, 63.5 × 38.1 mm'],
  ['L7163', 'L7163: 14 on A4, 99.1 × 38.1 mm'],
  ['L7165', 'L7165: 8 on A4, 99.1 × 67.7 mm'],
  ['L7651', 'L7651: 65 on A4, 38.1 × 21.2 mm'],
  ['5160', '5160: 30 on Letter, 2⅝ × 1 in'],
  ['5163', '5163: 10 on Letter, 4 × 2 in'],
];

interface RecordPaperProps {
  /** A function of the paper, if that can be chosen. */
  layout: PaperLayout | ((paper: PageSize) => PaperLayout);
  /** For a document that is always of one kind, and has a name of its own. */
  kind?: Kind;
  title?: string;
  children: ReactNode;
}

export function RecordPaper({ layout: given, kind, title, children }: RecordPaperProps) {
  const { query, ids, singular, controls } = useRecordChoice(kind);
  const [part, setPart] = useState(0);
  const [paper, setPaper] = useState(useDefaults().paper);
  const layout = typeof given === 'function' ? given(paper) : given;
  const job = { query, ids, layout };
  return (
    <PreviewPane
      title={title ?? `${capitalised(singular)} ${layout.layout}`}
      preview={useReply('preview_paper', { job, part }, { keepPrevious: true })}
      partName={layout.layout === 'sheets' ? 'Sheet' : 'Page'}
      onPart={setPart}
      print={(path) =>
        layout.layout === 'forms'
          ? call('print_forms', { query, ids, paper, choice: 'latest', path })
          : call('print_paper', { job, path })
      }
    >
      {controls}
      {layout !== given && <PaperChoice value={paper} onChange={setPaper} />}
      {children}
    </PreviewPane>
  );
}

export function PaperChoice({ value, onChange }: { value: PageSize; onChange: (paper: PageSize) => void }) {
  return <Choice label="Paper" value={value} options={PAPERS} onChange={onChange} />;
}

export function Sheets() {
  const [emptyFields, setEmptyFields] = useState(false);
  return (
    <RecordPaper layout={(paper) => ({ layout: 'sheets', paper, empty_fields: emptyFields })}>
      <Checkbox label="Empty fields too, to fill in by hand" value={emptyFields} onChange={setEmptyFields} />
    </RecordPaper>
  );
}

export function Register() {
  const kind = useWorkspace((workspace) => workspace.kind);
  return (
    <RecordPaper layout={(paper) => ({ layout: 'register', paper, columns: [] })}>
      <Button onClick={() => openDialog(<ColumnsDialog kind={kind} />)}>Choose the columns…</Button>
      <p className="soft small">
        The register has the table’s columns and order. The preview shows its first page.
      </p>
    </RecordPaper>
  );
}

export function Labels() {
  const [stock, setStock] = useState(useDefaults().label_stock);
  const [{ skip, copies }, setCounts] = useState({ skip: 0, copies: 1 });
  const [outlines, setOutlines] = useState(false);
  const whole = (text: string) => Math.min(Math.max(Math.floor(Number(text)) || 0, 0), 100);
  return (
    <RecordPaper layout={{ layout: 'labels', stock, skip, copies, outlines }}>
      <Choice
        label="Label stock"
        hint="Print at actual size, not “fit to page”."
        value={stock}
        options={STOCKS}
        onChange={setStock}
      />
      <Labelled label="Labels already used on the first page">
        <input
          type="number"
          min={0}
          defaultValue={0}
          onChange={(event) => setCounts({ copies, skip: whole(event.target.value) })}
        />
      </Labelled>
      <Labelled label="Copies of each">
        <input
          type="number"
          min={1}
          max={100}
          defaultValue={1}
          onChange={(event) => setCounts({ skip, copies: whole(event.target.value) })}
        />
      </Labelled>
      <Checkbox label="Outlines, to cut from plain paper" value={outlines} onChange={setOutlines} />
      <p className="soft small">To open a label’s record, press {CTRL}+K and scan its code.</p>
    </RecordPaper>
  );
}
