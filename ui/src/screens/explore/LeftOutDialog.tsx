import type { PictureLeftOut } from '../../api';
import { Dialog, openDialog } from '../../kit';
import { OutlineDialog } from '../../shared/shapes/OutlineDialog';

export function LeftOutDialog({ pictures }: { pictures: PictureLeftOut[] }) {
  return (
    <Dialog title="Pictures left out of the shapes">
      {pictures.map(({ record, picture, reason }, at) => (
        <p key={at}>
          <button
            type="button"
            className="link"
            onClick={() => openDialog(<OutlineDialog record={record.id} />)}
          >
            {picture}
          </button>
          : {reason}.
        </p>
      ))}
    </Dialog>
  );
}
