import './figure.css';

import { Maximize, Minus, Plus } from 'lucide-react';

import { capitalised, IconButton } from '../kit';
import { Camera } from './camera';
import { ZOOM_STEP } from './usePanZoom';

interface Props {
  camera: Camera;
  /** Tells several pictures on one screen apart. */
  name?: string;
  step?: number;
  /** Otherwise they float in the picture's corner. */
  inline?: boolean;
}

export function ZoomButtons({ camera, name, step = ZOOM_STEP, inline }: Props) {
  const label = (words: string) => (name ? `${name}: ${words}` : capitalised(words));
  return (
    <div className={`zoom-buttons ${inline ? '' : 'floating'}`}>
      <IconButton icon={Minus} label={label('zoom out')} onClick={() => camera.zoom(1 / step)} />
      <IconButton icon={Plus} label={label('zoom in')} onClick={() => camera.zoom(step)} />
      <IconButton icon={Maximize} label={label('show everything')} onClick={() => camera.fit()} />
    </div>
  );
}
