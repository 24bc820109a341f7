import { FileDown, Printer, ZoomIn } from 'lucide-react';
import { type ReactNode, useState } from 'react';

import { chooseNewFile, formatFilters, type PaperPreview, type Refused } from '../../api';
import {
  attempt,
  Button,
  counted,
  Empty,
  fileName,
  IconButton,
  Notes,
  Notice,
  Pager,
  RefusalNotice,
  tell,
} from '../../kit';
import { runAction } from '../../state/actions';
import { showScreen } from '../../state/workspace';

interface PreviewPaneProps {
  title: string;
  preview: { data: PaperPreview | undefined; error: Refused | null; isFetching: boolean };
  /** What the preview steps through, such as "Sheet". */
  partName?: string;
  onPart?: (part: number) => void;
  print: (path: string) => Promise<{ pages: number; notes: string[] }>;
  /** Extensions that it can be saved with besides PDF. */
  formats?: string[];
  /** Something to the left of the preview, and something laid over its page. */
  beside?: ReactNode;
  overlay?: ReactNode;
  /** The document's settings. */
  children: ReactNode;
}

/** A document's live preview, with its settings beside it. */
export function PreviewPane({
  title,
  preview: { data, error, isFetching },
  partName = 'Page',
  onPart,
  print,
  formats = [],
  beside,
  overlay,
  children,
}: PreviewPaneProps) {
  const [enlarged, setEnlarged] = useState(false);
  const saveAs = formats.length > 0 ? 'Export' : 'Save as PDF';
  async function save() {
    const filters = formatFilters('pdf', ...formats);
    const path = await chooseNewFile(saveAs, `${title}.pdf`, filters);
    if (!path) return;
    const { pages, notes } = await print(path);
    tell([`Wrote ${fileName(path)}: ${counted(pages, 'page')}.`, ...notes].join(' '));
  }
  return (
    <>
      <div className="pane">
        <div className="toolbar">
          <h1 className="grow clip">{title}</h1>
          {data && data.parts > 1 && onPart && (
            <Pager name={partName} at={data.part} count={data.parts} onChange={onPart} />
          )}
          <IconButton
            icon={ZoomIn}
            label="Enlarge"
            aria-pressed={enlarged}
            onClick={() => setEnlarged(!enlarged)}
          />
          <Button look="primary" icon={FileDown} disabled={!data} onClick={() => attempt(save())}>
            {saveAs}…
          </Button>
        </div>
        <div className="pane-row">
          {beside}
          <div
            className={`scroll preview ${enlarged ? 'enlarged' : ''}`}
            role="region"
            aria-label="Preview"
            aria-busy={isFetching}
            tabIndex={0}
          >
            {error?.code === 'not_found' ? (
              <Empty
                icon={Printer}
                title="Nothing to print yet"
                needs={[error.message, ...error.details, error.hint].join(' ')}
              >
                <Button onClick={() => showScreen('records')}>Go to the records</Button>
                <Button onClick={() => runAction('import')}>Import a file…</Button>
              </Empty>
            ) : (
              <RefusalNotice refusal={error} />
            )}
            {!error &&
              data?.pages.map((page, index) => (
                <img decoding="sync" key={index} src={page} alt={`Page ${index + 1} of the preview`} />
              ))}
            {!error && overlay}
          </div>
        </div>
        {!error && data && data.published.length > 0 && (
          <div className="published" role="region" aria-label="What goes out" tabIndex={0}>
            <Notice tone="info">
              {data.published.map((sentence) => (
                <p key={sentence}>{sentence}</p>
              ))}
            </Notice>
          </div>
        )}
      </div>
      <aside className="side-panel stack padded" aria-label="Settings">
        {children}
        <Notes tone="warn" notes={data?.notes} />
      </aside>
    </>
  );
}
