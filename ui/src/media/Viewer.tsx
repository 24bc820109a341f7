import { ChevronLeft, ChevronRight, Download, Maximize, Pencil, ZoomIn, ZoomOut } from 'lucide-react';
import { type PointerEvent, useState, type WheelEvent } from 'react';

import { call, chooseNewFile, pictureUrl, type PictureView } from '../api';
import { openRecord } from '../app/workspace';
import { attempt, Button, closeDialog, Dialog, IconButton } from '../kit';

const FITTED = { scale: 1, x: 0, y: 0 };
const MOST_ZOOM = 32;

/** A picture at full size: the wheel zooms about the pointer, and dragging pans. */
export function Viewer({ pictures, first }: { pictures: PictureView[]; first: number }) {
  const [index, setIndex] = useState(first);
  const [view, setView] = useState(FITTED);
  const picture = pictures[index];
  if (!picture) return null;

  function turn(step: number) {
    setIndex((index + step + pictures.length) % pictures.length);
    setView(FITTED);
  }
  function zoom(factor: number, aboutX = 0, aboutY = 0) {
    setView(({ scale, x, y }) => {
      const next = Math.min(Math.max(scale * factor, 1), MOST_ZOOM);
      const grown = next / scale;
      return next === 1
        ? FITTED
        : { scale: next, x: aboutX + (x - aboutX) * grown, y: aboutY + (y - aboutY) * grown };
    });
  }
  function roll({ currentTarget, deltaY, clientX, clientY }: WheelEvent) {
    const { left, top, width, height } = currentTarget.getBoundingClientRect();
    zoom(Math.exp(-deltaY / 400), clientX - left - width / 2, clientY - top - height / 2);
  }
  function drag({ buttons, movementX, movementY }: PointerEvent) {
    if (buttons === 1 && view.scale > 1)
      setView((old) => ({ ...old, x: old.x + movementX, y: old.y + movementY }));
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
      <IconButton icon={ZoomOut} label="Zoom out" onClick={() => zoom(1 / 1.5)} />
      <IconButton icon={ZoomIn} label="Zoom in" onClick={() => zoom(1.5)} />
      <IconButton icon={Maximize} label="Fit" onClick={() => setView(FITTED)} />
      <IconButton icon={Download} label="Save the original" onClick={() => attempt(save(picture))} />
      <Button icon={Pencil} onClick={() => edit(picture)}>
        Caption and credit
      </Button>
    </>
  );
  return (
    <Dialog title={picture.caption || picture.name} size="full" footer={footer}>
      <div className="viewer" onWheel={roll} onPointerMove={drag}>
        <img
          src={pictureUrl(picture.hash, 'picture')}
          alt={picture.caption || picture.name}
          draggable={false}
          style={{ transform: `translate(${view.x}px, ${view.y}px) scale(${view.scale})` }}
        />
      </div>
    </Dialog>
  );
}
