import { call, chooseFiles, type PicturesAdded, read, type RecordId } from '../../api';
import { showRecords, siteInForce, useWorkspace } from '../../state/workspace';
import { counted, Dialog, Notice, openDialog, tell } from '../../kit';

const PICTURE_FILES = [
  { name: 'Pictures', extensions: ['jpg', 'jpeg', 'png', 'tif', 'tiff', 'webp', 'gif', 'bmp'] },
];

/** Adds files and folders: all to one record, or each to the record that its name begins with. */
export async function addPictures(paths: string[], to?: RecordId, field?: string): Promise<void> {
  const { kind, site } = useWorkspace.getState();
  const inForce = siteInForce(site, await read('sites', {})) ?? undefined;
  const added = await call('add_pictures', { paths, to, field, kind, site: inForce });
  if (to && added.refused.length === 0) tell(`Added ${counted(added.pictures.length, 'picture')}.`);
  else openDialog(<Report added={added} />);
}

export async function choosePictures(to?: RecordId, field?: string): Promise<void> {
  const paths = await chooseFiles('Add pictures', PICTURE_FILES);
  if (paths.length > 0) await addPictures(paths, to, field);
}

function Report({ added: { pictures, refused } }: { added: PicturesAdded }) {
  const unmatched = pictures.filter((picture) => !picture.attached_to);
  return (
    <Dialog
      title={`${counted(pictures.length, 'picture')} added`}
      size="wide"
      action={{ label: 'Show the pictures', run: () => showRecords('media') }}
    >
      {refused.length > 0 && (
        <Notice tone="bad">
          {counted(refused.length, 'file was', 'files were')} left out:
          <ul>
            {refused.map(({ file, reason }, index) => (
              <li key={index}>
                <strong>{file}</strong>: {reason}.
              </li>
            ))}
          </ul>
        </Notice>
      )}
      {unmatched.length > 0 && (
        <Notice tone="warn">
          {counted(unmatched.length, 'picture matches', 'pictures match')} no record, and can be attached from
          any form. To match, a name begins with a record’s number, as in “1001 north.jpg”.
        </Notice>
      )}
      <table className="plain-table">
        <tbody>
          {[...unmatched, ...pictures.filter((picture) => picture.attached_to)].map(
            ({ file, attached_to: owner, new: isNew }, index) => (
              <tr key={index}>
                <td>{file}</td>
                <td>{owner ? `${owner.kind} ${owner.number}` : <span className="soft">no record</span>}</td>
                <td className="soft">{!isNew && 'already stored'}</td>
              </tr>
            ),
          )}
        </tbody>
      </table>
    </Dialog>
  );
}
