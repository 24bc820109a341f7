import { call, type ImportReport, type ImportRequest } from '../../api';
import { counted, Dialog, fileName, formatNumber, Notice, tell } from '../../kit';

const WARNINGS_SHOWN = 5;

interface Props {
  request: ImportRequest;
  preview: ImportReport;
  /** Whether the user asked to merge it. */
  inPlaceOfMerge: boolean;
}

export function ImportProjectDialog({ request, preview, inPlaceOfMerge }: Props) {
  const { created, relations, warnings } = preview;
  const name = fileName(request.path);
  async function run() {
    const report = await call('import_file', { ...request, dry_run: false });
    tell(`Imported ${counted(report.created, 'record')} from ${name}.`);
  }
  return (
    <Dialog title={`${name} is a different project`} action={{ label: 'Import its records', run }}>
      {inPlaceOfMerge && <p>It was not copied from this project, so the two cannot be merged.</p>}
      <p>
        Importing adds its {counted(created, 'record')} and {counted(relations, 'relation')} as they are now,
        with their fields, terms and pictures but without their history. It can be undone.
      </p>
      {warnings.length > 0 && (
        <Notice tone="warn">
          {warnings.slice(0, WARNINGS_SHOWN).map(({ message }, index) => (
            <p key={index}>{message}</p>
          ))}
          {warnings.length > WARNINGS_SHOWN && (
            <p>And {formatNumber(warnings.length - WARNINGS_SHOWN)} more.</p>
          )}
        </Notice>
      )}
    </Dialog>
  );
}
