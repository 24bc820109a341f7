import { useEffect, useState } from 'react';

import { onShell } from '../api';
import { isImportable, startImport } from '../screens/import/importing';
import { attempt, IS_WINDOWS, isDialogOpen, tell } from '../kit';
import { dropRaster, takesRasters } from '../screens/landscape/dropping';
import { addPictures } from '../shared/media/adding';
import { openProject } from '../state/project';

function receive(paths: string[], projectOpen: boolean, target: Element | null) {
  const project = paths.find((path) => path.toLowerCase().endsWith('.sherd'));
  if (project) return attempt(openProject(project));
  if (!projectOpen) return tell('Open a project first.');
  if (!target?.closest('.inspector') && dropRaster(paths)) return;
  const data = paths.filter(isImportable);
  if (data.length > 0) return startImport(data);
  const field = target?.closest('.inspector') && document.querySelector<HTMLElement>('[data-pictures-of]');
  const { picturesOf, picturesField } =
    (target?.closest<HTMLElement>('[data-pictures-of]') ?? field)?.dataset ?? {};
  attempt(addPictures(paths, picturesOf, picturesField));
}

/** Takes files that are dropped anywhere on the window. */
export function DropZone({ projectOpen }: { projectOpen: boolean }) {
  const [hovering, setHovering] = useState(false);
  useEffect(() => {
    const listeners = [
      onShell('tauri://drag-enter', ({ paths }) => setHovering(paths.length > 0)),
      onShell('tauri://drag-leave', () => setHovering(false)),
      onShell('tauri://drag-drop', ({ paths, position: { x, y } }) => {
        setHovering(false);
        // Only Windows gives the position in the screen's own pixels. macOS and GTK give it in the page's.
        const scale = IS_WINDOWS ? devicePixelRatio : 1;
        const target = document.elementFromPoint(x / scale, y / scale);
        if (paths.length > 0 && !isDialogOpen()) receive(paths, projectOpen, target);
      }),
    ];
    return () => listeners.forEach((stop) => stop());
  }, [projectOpen]);
  if (!hovering) return null;
  return (
    <div className="drop-zone">
      <p className="toast">
        {takesRasters()
          ? 'Drop a GeoTIFF or an ESRI ASCII grid to add it to the map. Drop a table or a GIS layer to import it as records.'
          : projectOpen
            ? 'Drop pictures on the form to attach them to its record, or anywhere else to match them by file name. Drop a table or a GIS layer to import it.'
            : 'Drop a project to open it.'}
      </p>
    </div>
  );
}
