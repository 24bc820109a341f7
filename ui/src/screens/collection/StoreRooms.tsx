import { ArrowRightLeft, ListChecks, Pencil, Plus, ScanLine, Warehouse } from 'lucide-react';
import { useState } from 'react';

import { call, type RecordRef, useReply } from '../../api';
import {
  bind,
  Button,
  Choice,
  Combobox,
  counted,
  Dialog,
  Empty,
  IconButton,
  Labelled,
  openDialog,
  RefusalNotice,
  TextBox,
  useSettled,
} from '../../kit';
import { EventDialog } from '../../shared/museum/EventDialog';
import { dialogDraft } from '../../state/dialogDrafts';
import { openRecord, select, useReadOnly } from '../../state/workspace';
import { InventoryDialog } from './InventoryDialog';
import { ObjectLines } from './ObjectLines';

const TYPES = ['building', 'room', 'display case', 'cabinet', 'shelf', 'drawer', 'box'].map(
  (type) => [type, type] as const,
);

/** The tree of store locations and what is in each, today or on any day. */
export function StoreRooms() {
  const [typedDay, setDay] = useState('');
  const day = useSettled(typedDay.trim(), 300) || undefined;
  const { data, error } = useReply('store_tree', { day }, { keepPrevious: true });
  const tree = useReply('store_tree', {}).data;
  const [chosen, setChosen] = useState<string>();
  const readOnly = useReadOnly();
  const shown = data ?? tree ?? [];
  const place = (shown.find((one) => one.place.id === chosen) ?? shown[0])?.place;
  const held = useReply('contents', place && data && { id: place.id, day }).data ?? [];
  const add = () => openDialog(<NewLocation within={place} />);

  if (!tree) return null;
  if (!place) {
    return (
      <Empty
        icon={Warehouse}
        title="No store locations yet"
        needs="Add your rooms, shelves and boxes. Moving a box then moves all that is in it."
      >
        <Button look="primary" icon={Plus} disabled={readOnly} onClick={add}>
          Add a location
        </Button>
      </Empty>
    );
  }
  return (
    <div className="screen">
      <nav className="sidebar store-tree stack" aria-label="Store locations">
        <input
          aria-label="As it was on this day"
          placeholder="Today, or type a day"
          value={typedDay}
          onChange={(event) => setDay(event.target.value)}
        />
        <div>
          {shown.map(({ place: { id, number, name }, depth }) => (
            <button
              key={id}
              className="side-item"
              aria-current={id === place.id}
              style={{ paddingLeft: 8 + depth * 14 }}
              onClick={() => setChosen(id)}
            >
              <span className="clip">{number}</span>
              <span className="soft small clip">{name}</span>
            </button>
          ))}
        </div>
        <Button icon={Plus} disabled={readOnly} onClick={add}>
          Add a location
        </Button>
      </nav>
      <div className="pane">
        <div className="toolbar">
          <h2 className="clip">{place.number}</h2>
          <span className="grow soft clip">{counted(held.length, 'object')}</span>
          <IconButton icon={Pencil} label="Open its form" onClick={() => openRecord(place)} />
          <IconButton
            icon={ListChecks}
            label="Select its objects"
            disabled={held.length === 0}
            onClick={() =>
              select(
                'object',
                held.map(({ object }) => object.id),
              )
            }
          />
          <IconButton
            icon={ArrowRightLeft}
            label="Move it, with all that is in it"
            disabled={readOnly}
            onClick={() => openDialog(<EventDialog ids={[place.id]} first="movement" box={place.number} />)}
          />
          <Button
            icon={ScanLine}
            disabled={readOnly}
            onClick={() => openDialog(<InventoryDialog place={place} />)}
          >
            Inventory…
          </Button>
        </div>
        <div className="scroll">
          <RefusalNotice refusal={error} />
          <ObjectLines
            key={place.id}
            lines={held.map(({ object, place: within, away, not_found }) => [
              object,
              [not_found, away ?? (within.id !== place.id && within.number)].filter(Boolean).join(' · '),
            ])}
          />
        </div>
      </div>
    </div>
  );
}

const useLocationDraft = dialogDraft('store-location', NewLocation);

function NewLocation(props: { within: RecordRef | undefined }) {
  const initial = { number: '', type: props.within ? 'box' : 'room', parent: props.within?.number ?? '' };
  const [entered, change] = useLocationDraft(props, '', 'A new store location', initial);
  const { number, type, parent } = entered;
  async function run() {
    const values: [string, string][] = [
      ['type', type],
      ['parent', parent],
    ];
    await call('create_record', { kind: 'place', number, values });
  }
  return (
    <Dialog title="Add a store location" action={{ label: 'Add', disabled: !number.trim(), run }}>
      <div className="stack room-for-options">
        <TextBox
          label="Name or code"
          hint="As on its label, such as “Box 12”."
          {...bind(entered, change, 'number')}
        />
        <div className="two-columns">
          <Choice label="Type" options={TYPES} {...bind(entered, change, 'type')} />
          <Labelled label="In">
            <Combobox
              suggest={(text) => call('complete', { kind: 'place', text })}
              {...bind(entered, change, 'parent')}
            />
          </Labelled>
        </div>
      </div>
    </Dialog>
  );
}
