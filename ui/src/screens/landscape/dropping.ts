import { useEffect } from 'react';

import { tell } from '../../kit';

export const isRasterFile = (path: string) => /\.(tiff?|asc)$/i.test(path);

let receiver: ((path: string) => void) | undefined;

/** Takes the rasters that are dropped on the window, for as long as the map is on show. */
export function useDroppedRaster(receive: (path: string) => void): void {
  useEffect(() => {
    receiver = receive;
    return () => {
      receiver = undefined;
    };
  });
}

export const takesRasters = () => receiver !== undefined;

/** Whether the map took the drop. A raster's companions, such as its `.prj`, may come with it. */
export function dropRaster(paths: string[]): boolean {
  const [first, ...others] = paths.filter(isRasterFile);
  if (first === undefined || !receiver) return false;
  if (others.length > 0) tell('Layers are added one at a time. Drop the others after this one.');
  receiver(first);
  return true;
}
