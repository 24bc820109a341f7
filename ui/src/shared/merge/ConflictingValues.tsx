import './merge.css';

import { call, type ConflictView } from '../../api';
import { attempt, Button, formatTime } from '../../kit';
import { useReadOnly } from '../../state/workspace';

/** A conflict's values, each with who gave it and a way to choose it. */
export function ConflictingValues({ conflict }: { conflict: ConflictView }) {
  const { record, field, label, versions, combinable } = conflict;
  const readOnly = useReadOnly();
  const choose = (text?: string) => attempt(call('choose_value', { id: record.id, field, text }));
  return (
    <div className="rivals" role="group" aria-label={`Rival values of ${label}`}>
      {versions.map(({ text, author, time }, index) => (
        <div key={index} className="rival">
          <p className={text ? '' : 'soft'} dir="auto">
            {record.kind === 'saved' && field === 'content' ? 'As saved by' : text || 'Left empty'}
          </p>
          <span className="soft small">
            <strong>{author}</strong> <time dateTime={time}>{formatTime(time)}</time>
          </span>
          <Button
            aria-label={`Keep ${author}’s: ${text || 'empty'}`}
            disabled={readOnly}
            onClick={() => choose(text)}
          >
            Keep
          </Button>
        </div>
      ))}
      {combinable && (
        <Button disabled={readOnly} onClick={() => choose()}>
          Keep {versions.length === 2 ? 'both' : 'all'}
        </Button>
      )}
    </div>
  );
}
