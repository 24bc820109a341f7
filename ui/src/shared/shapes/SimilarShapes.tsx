import './shapes.css';

import { pictureUrl, type RecordId, type RecordRef, useReply } from '../../api';
import {
  Button,
  closeDialog,
  counted,
  Dialog,
  formatFixed,
  Notice,
  openDialog,
  RefusalNotice,
} from '../../kit';
import { TaskProgress } from '../../kit/TaskProgress';
import { openRecord } from '../../state/workspace';
import { OutlineDialog } from './OutlineDialog';

/** The records that are nearest in shape to one, the nearest first. */
export function SimilarShapes({ record }: { record: RecordId }) {
  const { data, error, isPending } = useReply('similar_shapes', { record });
  function open(other: RecordRef) {
    closeDialog();
    openRecord(other);
  }
  const footer = (
    <>
      <span className="grow soft">
        {data && `Compared with ${counted(data.compared, 'record')}. A distance of 0 is the same outline.`}
        {data && data.left_out > 0 && ` ${counted(data.left_out, 'picture')} left out.`}
      </span>
      <Button onClick={() => openDialog(<OutlineDialog record={record} />)}>Outline…</Button>
    </>
  );
  return (
    <Dialog title="Similar shapes" size="wide" footer={footer}>
      {isPending && <TaskProgress />}
      <RefusalNotice refusal={error} />
      {data?.compared === 0 && (
        <Notice tone="info">No other record of this kind has a picture with an outline yet.</Notice>
      )}
      <ol className="similar-shapes">
        {data?.nearest.map(({ record: other, cover, distance }) => (
          <li key={other.id}>
            <button type="button" title={other.name} onClick={() => open(other)}>
              {cover && <img src={pictureUrl(cover, 'thumbnail')} alt="" />}
              <span className="row">
                <strong className="grow clip">{other.number}</strong>
                <span className="soft small">{formatFixed(distance, 2)}</span>
              </span>
              <span className="soft small clip">{other.name}</span>
            </button>
          </li>
        ))}
      </ol>
    </Dialog>
  );
}
