import './media.css';

import { ImagePlus, Link2, Star, X } from 'lucide-react';
import { useState } from 'react';

import { call, type FormEntry, pictureUrl, type PictureView, type RecordRef } from '../../api';
import { attempt, Button, Combobox, Dialog, IconButton, Labelled, Notice, openDialog } from '../../kit';
import { ShapeButtons } from '../shapes/ShapeButtons';
import { choosePictures } from './adding';
import { Viewer } from './Viewer';

export function Thumbnail({ hash, alt = '' }: { hash: string; alt?: string }) {
  return (
    <img
      className="thumbnail"
      src={pictureUrl(hash, 'thumbnail')}
      alt={alt}
      loading="lazy"
      decoding="async"
    />
  );
}

export function PicturePreview({ picture }: { picture: PictureView }) {
  return (
    <>
      <button
        className="picture-preview"
        aria-label="View the picture"
        onClick={() => openDialog(<Viewer pictures={[picture]} first={0} />)}
      >
        <Thumbnail hash={picture.hash} />
      </button>
      <ShapeButtons record={picture.id} />
    </>
  );
}

interface PictureFieldProps {
  record: RecordRef;
  entry: FormEntry;
  readOnly: boolean;
}

export function PictureField({ record, entry, readOnly }: PictureFieldProps) {
  const { field, pictures, links, flag } = entry;
  const arrange = (ids: string[]) =>
    attempt(call('arrange_pictures', { id: record.id, field: field.key, pictures: ids }));
  const without = (id: string) => links.map((link) => link.id).filter((other) => other !== id);
  return (
    <div
      className="stack"
      data-field={field.key}
      data-pictures-of={record.id}
      data-pictures-field={field.key}
    >
      {field.label !== field.section && <span className="soft small">{field.label}</span>}
      {pictures.length > 0 && (
        <ul className="pictures">
          {pictures.map((picture, index) => (
            <li key={picture.id}>
              <button
                title={picture.caption || picture.name}
                onClick={() => openDialog(<Viewer pictures={pictures} first={index} />)}
              >
                <Thumbnail hash={picture.hash} alt={picture.caption || picture.name} />
              </button>
              <div className="picture-tools" hidden={readOnly}>
                {index > 0 && (
                  <IconButton
                    icon={Star}
                    label="Put first"
                    onClick={() => arrange([picture.id, ...without(picture.id)])}
                  />
                )}
                <IconButton
                  icon={X}
                  label={`Detach ${picture.name}`}
                  onClick={() => arrange(without(picture.id))}
                />
              </div>
            </li>
          ))}
        </ul>
      )}
      {flag && (
        <Notice tone="warn">
          {flag}{' '}
          <button
            className="link"
            hidden={readOnly || !entry.text}
            onClick={() => arrange(pictures.map(({ id }) => id))}
          >
            Remove the link
          </button>
        </Notice>
      )}
      <div className="row" hidden={readOnly} data-stop>
        <Button icon={ImagePlus} onClick={() => attempt(choosePictures(record.id, field.key))}>
          Add pictures…
        </Button>
        <Button
          look="quiet"
          icon={Link2}
          onClick={() => openDialog(<AttachStored record={record} entry={entry} />)}
        >
          Attach a stored one…
        </Button>
      </div>
      {field.key === 'media' && pictures.length > 0 && record.live && <ShapeButtons record={record.id} />}
    </div>
  );
}

function AttachStored({ record, entry }: Omit<PictureFieldProps, 'readOnly'>) {
  const [name, setName] = useState('');
  async function run() {
    const [picture] = (await call('find_anything', { text: `media ${name}` })).filter(
      (hit) => hit.kind === 'media' && hit.number === name,
    );
    if (!picture) throw new Error(`The project has no picture called “${name}”.`);
    const pictures = [...new Set([...entry.links.map(({ id }) => id), picture.id])];
    await call('arrange_pictures', { id: record.id, field: entry.field.key, pictures });
  }
  return (
    <Dialog title="Attach a stored picture" action={{ label: 'Attach', disabled: !name, run }}>
      <div className="room-for-options">
        <Labelled label="File name or caption">
          <Combobox
            value={name}
            eager
            suggest={(text) => call('complete', { kind: 'media', text })}
            onChange={setName}
          />
        </Labelled>
      </div>
    </Dialog>
  );
}
