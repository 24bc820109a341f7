import { useState } from 'react';

import { call, chooseFolder, useReply } from '../api';
import { attempt, Button, counted, fileName, tell } from '../kit';
import { Words } from './choices';
import { newGlyphs } from './defaults';
import { Desk } from './Desk';
import { GlyphMapping, withQuery } from './GlyphMapping';
import { PaperChoice } from './RecordPapers';
import { Subject, useUsualQuery } from './Subject';
import { useDesign } from './useDesign';

export function Glyphs() {
  const fresh = newGlyphs(useUsualQuery(['heritage', 'site', 'object']));
  const { name, settings, settled, change, controls } = useDesign('glyphs', 'Glyphs', fresh);
  const [part, setPart] = useState(0);
  async function exportSingles() {
    const path = await chooseFolder('Choose a folder for the glyphs');
    if (!path) return;
    const { pages } = await call('export_glyphs', { settings, path, singles: true });
    tell(`Wrote ${counted(pages, 'file')} in ${fileName(path)}.`);
  }
  return (
    <Desk
      title={name}
      preview={useReply('preview_glyphs', settled && { settings: settled, part }, { keepPrevious: true })}
      partName="Page"
      onPart={setPart}
      formats={['svg', 'png', 'csv']}
      print={(path) => call('export_glyphs', { settings, path })}
    >
      {controls}
      <Subject query={settings.query} onChange={(query) => change(withQuery(settings, query))} />
      <Words label="Title" value={settings.title} onChange={(title) => change({ title })} />
      <GlyphMapping settings={settings} change={change} />
      <PaperChoice value={settings.paper} onChange={(paper) => change({ paper })} />
      <Button onClick={() => attempt(exportSingles())}>Export each as SVG…</Button>
    </Desk>
  );
}
