import { useState } from 'react';

import type { PageSize } from '../../api';
import { Labelled, useSettled } from '../../kit';
import { PaperChoice, RecordPaper } from './RecordPapers';

export function Catalogue() {
  const [paper, setPaper] = useState<PageSize>('a4');
  const [title, setTitle] = useState('Catalogue');
  return (
    <RecordPaper
      kind="object"
      title="Catalogue"
      layout={{ layout: 'catalogue', paper, title: useSettled(title, 400) }}
    >
      <Labelled label="Title">
        <input value={title} onChange={(event) => setTitle(event.target.value)} />
      </Labelled>
      <PaperChoice value={paper} onChange={setPaper} />
      <p className="soft small">The preview shows the first two pages. An index follows the entries.</p>
    </RecordPaper>
  );
}

export function ExhibitionLabels() {
  const [paper, setPaper] = useState<PageSize>('a4');
  return (
    <RecordPaper kind="object" title="Exhibition labels" layout={{ layout: 'exhibition_labels', paper }}>
      <PaperChoice value={paper} onChange={setPaper} />
      <p className="soft small">Eight to a page, 92 × 62 mm. For box labels, choose Labels and the places.</p>
    </RecordPaper>
  );
}

export function Forms() {
  const [paper, setPaper] = useState<PageSize>('a4');
  return (
    <RecordPaper kind="event" title="Forms" layout={{ layout: 'forms', paper }}>
      <PaperChoice value={paper} onChange={setPaper} />
      <p className="soft small">
        A form for each entry, loan, exit or other event, to be signed by both parties.
      </p>
    </RecordPaper>
  );
}
