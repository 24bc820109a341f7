import { useState } from 'react';

import { call, chooseFolder, useReply } from '../../api';
import { attempt, bind, Button, counted, fileName, tell, TextBox } from '../../kit';
import { DesignRecords } from './DesignRecords';
import { GlyphMapping, withQuery } from './GlyphMapping';
import { PreviewPane } from './PreviewPane';
import { PaperChoice } from './RecordPapers';
import { useDesign } from './useDesign';

export function Glyphs() {
  const { name, settings, settled, change, controls } = useDesign('glyphs');
  const [part, setPart] = useState(0);
  async function exportSingles() {
    const path = await chooseFolder('Choose a folder for the glyphs');
    if (!path) return;
    const { pages } = await call('export_glyphs', { settings, path, singles: true });
    tell(`Wrote ${counted(pages, 'file')} in ${fileName(path)}.`);
  }
  return (
    <PreviewPane
      title={name}
      preview={useReply('preview_glyphs', settled && { settings: settled, part }, { keepPrevious: true })}
      onPart={setPart}
      formats={['svg', 'png', 'csv']}
      print={(path) => call('export_glyphs', { settings, path })}
    >
      {controls}
      <DesignRecords query={settings.query} onChange={(query) => change(withQuery(settings, query))} />
      <TextBox label="Title" {...bind(settings, change, 'title')} />
      <GlyphMapping settings={settings} change={change} />
      <PaperChoice {...bind(settings, change, 'paper')} />
      <Button onClick={() => attempt(exportSingles())}>Export each as SVG…</Button>
    </PreviewPane>
  );
}
