import type { ImportReport, ImportWarning } from '../../api';
import { counted, useFirstItems } from '../../kit';

const AT_ONCE = 100;

interface Props {
  report: ImportReport;
  /** Whether the file has several sheets or layers to tell apart. */
  named: boolean;
  onShow?: (warning: ImportWarning) => void;
}

/** Those about the whole file first, then each at its row and column. */
export function Warnings({ report: { warnings, unlisted_warnings }, named, onShow }: Props) {
  const ordered = [...warnings].sort(
    (a, b) =>
      Number(a.row !== null) - Number(b.row !== null) ||
      (a.sheet === b.sheet ? (a.row ?? 0) - (b.row ?? 0) : a.sheet.localeCompare(b.sheet)),
  );
  const [shown, more] = useFirstItems(ordered, AT_ONCE);
  if (warnings.length === 0) return null;
  return (
    <section className="import-warnings" aria-label="Warnings">
      <h2 className="eyebrow">{counted(warnings.length + unlisted_warnings, 'warning')}</h2>
      <div className="scroll">
        {shown.map((warning, index) => {
          const { sheet, row, column, message } = warning;
          const place = [named && sheet, row !== null && `Row ${row}`, column].filter(Boolean).join(' · ');
          const words = (
            <>
              <strong className="clip">{place || 'The file'}</strong>
              <span>{message}</span>
            </>
          );
          return onShow ? (
            <button
              key={index}
              type="button"
              className="list-line import-warning"
              onClick={() => onShow(warning)}
            >
              {words}
            </button>
          ) : (
            <p key={index} className="list-line import-warning">
              {words}
            </p>
          );
        })}
        {more}
      </div>
    </section>
  );
}
