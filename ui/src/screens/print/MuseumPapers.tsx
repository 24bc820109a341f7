import { TextBox, useSettled } from '../../kit';
import { useTitles } from '../../state/draftFile';
import { RecordPaper } from './RecordPapers';

export function Catalogue() {
  const title = useTitles(({ catalogue }) => catalogue ?? 'Catalogue');
  const settled = useSettled(title, 400);
  return (
    <RecordPaper
      kind="object"
      title="Catalogue"
      layout={(paper) => ({ layout: 'catalogue', paper, title: settled })}
    >
      <TextBox label="Title" value={title} onChange={(catalogue) => useTitles.setState({ catalogue })} />
      <p className="soft small">The preview shows the first two pages. An index follows the entries.</p>
    </RecordPaper>
  );
}

export function ExhibitionLabels() {
  return (
    <RecordPaper
      kind="object"
      title="Exhibition labels"
      layout={(paper) => ({ layout: 'exhibition_labels', paper })}
    >
      <p className="soft small">Eight to a page, 92 × 62 mm. For box labels, choose Labels and the places.</p>
    </RecordPaper>
  );
}

export function Forms() {
  return (
    <RecordPaper kind="event" title="Forms" layout={(paper) => ({ layout: 'forms', paper })}>
      <p className="soft small">
        A form for each entry, loan, exit or other event, to be signed by both parties. Saving a form fixes
        its words, and the preview does not. Drafts and new versions are printed from the event’s own form.
      </p>
    </RecordPaper>
  );
}
