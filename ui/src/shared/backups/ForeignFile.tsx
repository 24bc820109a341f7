import { TriangleAlert } from 'lucide-react';
import { useEffect } from 'react';

import { call, chooseNewFile, PROJECT_FILES } from '../../api';
import { attempt, Button, capitalised, Dialog, fileName, openDialog } from '../../kit';
import { switchProject } from '../../state/project';

async function saveCleanCopy(source: string) {
  const name = `${fileName(source).replace(/\.sherd$/i, '')} (clean).sherd`;
  const path = await chooseNewFile('Save a clean copy', name, PROJECT_FILES);
  if (path) await switchProject(() => call('restore_backup', { backup: source, path }));
}

function offerCleanCopy(source: string, found: string) {
  openDialog(
    <Dialog
      title="Another program has changed this file"
      action={{ label: 'Save a clean copy', run: () => attempt(saveCleanCopy(source)) }}
    >
      <p>You can read it, but Sherd will not write to it, because your changes might be lost or altered.</p>
      <ul>
        {found.split('\n').map((cause) => (
          <li key={cause}>{capitalised(cause)}.</li>
        ))}
      </ul>
      <p>A clean copy has the same records, history and pictures. This file stays as it is.</p>
    </Dialog>,
  );
}

/** Says, on opening and on request, what another program has done to the file's tables, and offers the way out. */
export function ForeignFile({ path, foreign }: { path: string; foreign: string[] }) {
  const found = foreign.join('\n');
  useEffect(() => {
    if (found) offerCleanCopy(path, found);
  }, [path, found]);
  if (!found) return null;
  return (
    <Button icon={TriangleAlert} onClick={() => offerCleanCopy(path, found)}>
      Changed by another program
    </Button>
  );
}
