import { X } from 'lucide-react';
import { useState } from 'react';

import { call, chooseFile, chooseNewFile, PROJECT_FILES } from '../../api';
import { attempt, Button, Dialog, fileName, IconButton, TextBox } from '../../kit';
import { switchProject } from '../../state/project';

export function NewProjectDialog() {
  const [name, setName] = useState('');
  const [crs, setCrs] = useState('');
  const [like, setLike] = useState<string>();
  async function run() {
    const path = await chooseNewFile('Where to keep the project', `${name.trim()}.sherd`, PROJECT_FILES);
    if (path)
      await switchProject(() => call('new_project', { path, name, like, crs: crs.trim() || undefined }));
  }
  return (
    <Dialog title="New project" action={{ label: 'Choose where to keep it…', disabled: !name.trim(), run }}>
      <TextBox label="Name" value={name} onChange={setName} />
      <TextBox
        label="Coordinate system"
        hint="An EPSG code such as EPSG:27700, or “local” for a site grid. It can be changed later."
        value={crs}
        placeholder="Latitude and longitude"
        onChange={setCrs}
      />
      <div className="labelled">
        <span>Forms, terms and periods</span>
        <div className="row">
          <span className="grow clip">{like ? `As in ${fileName(like)}` : 'Sherd’s own'}</span>
          {like && <IconButton icon={X} label="Use Sherd’s own" onClick={() => setLike(undefined)} />}
          <Button onClick={() => attempt(chooseFile('A project to start from', PROJECT_FILES).then(setLike))}>
            From another project…
          </Button>
        </div>
      </div>
    </Dialog>
  );
}
