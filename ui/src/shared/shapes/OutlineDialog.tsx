import './shapes.css';

import { RotateCcw } from 'lucide-react';
import { useState } from 'react';

import { call, type OutlineCorrection, type PictureView, type RecordId, useReply } from '../../api';
import { bind, Button, Checkbox, Dialog, Notice, RefusalNotice, Select, Slider, useSettled } from '../../kit';
import { useReadOnly } from '../../state/workspace';
import { type Point, Tracing } from './Tracing';

const AS_TRACED: OutlineCorrection = { sensitivity: 0, pick: null, drawn: [], excluded: false };
const SLIDER_DELAY = 120;

/** Shows the outline of each of a record's pictures, and lets the user correct or exclude it. */
export function OutlineDialog({ record }: { record: RecordId }) {
  const { data: pictures, error } = useReply('outline_corrections', { record });
  const [chosen, setChosen] = useState<RecordId>();
  const [drafts, setDrafts] = useState<Record<RecordId, OutlineCorrection>>({});
  const readOnly = useReadOnly();
  const shown = pictures?.find(({ picture }) => picture.id === chosen) ?? pictures?.[0];
  const changes = Object.entries(drafts).map(([picture, correction]) => ({ picture, correction }));
  const action = {
    label: 'Apply',
    disabled: readOnly || changes.length === 0,
    run: () => call('correct_outlines', { pictures: changes }),
  };
  return (
    <Dialog title={shown ? `Outline of ${shown.picture.name}` : 'Outline'} size="wide" action={action}>
      <RefusalNotice refusal={error} />
      {pictures?.length === 0 && <Notice tone="info">This record has no picture to trace.</Notice>}
      {shown && pictures && pictures.length > 1 && (
        <Select
          aria-label="Picture"
          value={shown.picture.id}
          options={pictures.map(({ picture }) => [picture.id, picture.caption || picture.name] as const)}
          onChange={setChosen}
        />
      )}
      {shown && (
        <Editor
          key={shown.picture.id}
          picture={shown.picture}
          correction={drafts[shown.picture.id] ?? shown.correction}
          onChange={(correction) => setDrafts({ ...drafts, [shown.picture.id]: correction })}
        />
      )}
    </Dialog>
  );
}

interface EditorProps {
  picture: PictureView;
  correction: OutlineCorrection;
  onChange: (correction: OutlineCorrection) => void;
}

function Editor({ picture, correction, onChange }: EditorProps) {
  const request = { picture: picture.id, correction: useSettled(correction, SLIDER_DELAY) };
  const { data: traced, error } = useReply('trace_outline', request, { keepPrevious: true });
  const change = (part: Partial<OutlineCorrection>) => onChange({ ...correction, ...part });
  const stroke = (points: Point[]) =>
    change(points.length > 1 ? { drawn: points, pick: null } : { drawn: [], pick: points[0] ?? null });
  return (
    <div className="outline-editor">
      <Tracing
        picture={picture}
        outline={traced?.points ?? []}
        disabled={correction.excluded}
        onStroke={stroke}
      />
      <div className="stack">
        <p className="soft">
          If the wrong thing is outlined, click the object. To draw the outline yourself, drag round it.
        </p>
        <Slider
          label="Sensitivity"
          hint="Lower drops shadows; higher takes in faint parts."
          min={-1}
          max={1}
          step={0.05}
          value={correction.sensitivity}
          disabled={correction.excluded || correction.drawn.length > 0}
          onChange={(sensitivity) => change({ sensitivity })}
        />
        <Checkbox
          label="Exclude this picture"

          {...bind(correction, change, 'excluded')}
        />
        <div className="row">
          <Button icon={RotateCcw} onClick={() => onChange(AS_TRACED)}>
            Start again
          </Button>
        </div>
        {traced?.reason && <Notice tone="warn">This picture is left out: {traced.reason}.</Notice>}
        <RefusalNotice refusal={error} />
      </div>
    </div>
  );
}
