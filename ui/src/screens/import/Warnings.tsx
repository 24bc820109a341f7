import type { ImportReport, ImportWarning } from '../../api';
import { counted, formatNumber, useFirstItems } from '../../kit';

const AT_ONCE = 50;
const FEW = 8;

interface Props {
  report: ImportReport;
  /** Whether the file has several sheets or layers to tell apart. */
  named: boolean;
  onShow?: (warning: ImportWarning) => void;
}

/** A group for each kind of warning, the gravest first. With many warnings the groups start closed, so that all are seen. */
export function Warnings({ report: { warnings, warning_groups }, ...rest }: Props) {
  const total = warning_groups.reduce((sum, { count }) => sum + count, 0);
  if (total === 0) return null;
  return (
    <section className="import-warnings" aria-label="Warnings">
      <h2 className="eyebrow">{counted(total, 'warning')}</h2>
      <div className="scroll">
        {warning_groups.map(({ kind, title, count }) => (
          <details key={kind} open={total <= FEW}>
            <summary>
              {title} <span className="soft">{formatNumber(count)}</span>
            </summary>
            <Group warnings={warnings.filter((warning) => warning.kind === kind)} {...rest} />
          </details>
        ))}
      </div>
    </section>
  );
}

/** Those about the whole file first, then each at its row and column. */
function Group({ warnings, named, onShow }: Omit<Props, 'report'> & { warnings: ImportWarning[] }) {
  const ordered = [...warnings].sort(
    (a, b) =>
      Number(a.row !== null) - Number(b.row !== null) ||
      (a.sheet === b.sheet ? (a.row ?? 0) - (b.row ?? 0) : a.sheet.localeCompare(b.sheet)),
  );
  const [shown, more] = useFirstItems(ordered, AT_ONCE);
  return (
    <>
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
    </>
  );
}
