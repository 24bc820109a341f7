import { ChevronLeft, ChevronRight, Download, Pencil } from 'lucide-react';
import { useRef, useState } from 'react';

import { call, chooseNewFile, pictureUrl, type PictureView } from '../../api';
import { transformOf, UNMOVED, useCamera } from '../../figure/camera';
import { usePanZoom } from '../../figure/usePanZoom';
import { ZoomButtons } from '../../figure/ZoomButtons';
import { attempt, Button, closeDialog, Dialog, IconButton, useSize } from '../../kit';
import { openRecord } from '../../state/workspace';

const MOST_ZOOM = 32;

/** A picture at full size: the wheel zooms about the pointer, and dragging pans. */
export function Viewer({ pictures, first }: { pictures: PictureView[]; first: number }) {
  const [index, setIndex] = useState(first);
  const frame = useRef<HTMLDivElement>(null);
  const { view, camera } = useCamera(useSize(frame), UNMOVED, { closest: MOST_ZOOM, snaps: true });
  const panZoom = usePanZoom(frame, camera);
  const picture = pictures[index];
  if (!picture) return null;

  function turn(step: number) {
    setIndex((index + step + pictures.length) % pictures.length);
    camera.fit();
  }
  async function save({ id, name }: PictureView) {
    const path = await chooseNewFile('Save the original', name, []);
    if (path) await call('save_picture', { id, path });
  }
  function edit({ id }: PictureView) {
    closeDialog();
    openRecord({ id, kind: 'media' }, 'name');
  }
  const footer = (
    <>
      <span className="grow soft clip">
        {[picture.credit, `${picture.width} × ${picture.height} pixels`].filter(Boolean).join(' · ')}
      </span>
      {pictures.length > 1 && (
        <>
          <IconButton icon={ChevronLeft} label="Previous picture" onClick={() => turn(-1)} />
          {index + 1} of {pictures.length}
          <IconButton icon={ChevronRight} label="Next picture" onClick={() => turn(1)} />
        </>
      )}
      <ZoomButtons camera={camera} inline />
      <IconButton icon={Download} label="Save the original" onClick={() => attempt(save(picture))} />
      <Button icon={Pencil} onClick={() => edit(picture)}>
        Caption and credit
      </Button>
    </>
  );
  return (
    <Dialog title={picture.caption || picture.name} size="full" footer={footer}>
      <div ref={frame} className="viewer" {...panZoom}>
        <img
          src={pictureUrl(picture.hash, 'picture')}
          alt={picture.caption || picture.name}
          draggable={false}
          style={{ transform: transformOf(view) }}
        />
      </div>
    </Dialog>
  );
}
