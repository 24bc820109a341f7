import { useState } from 'react';

import {
  call,
  type GlyphSettings,
  type PosterLayout,
  type PosterSettings,
  type PosterSize,
  useReply,
} from '../../api';
import { bind, Button, type Change, Checkbox, Choice, type Options, Slider, Tabs, TextBox } from '../../kit';
import { FaceChoices, withCardsOf } from './cards/DeckPanel';
import { BaseChoice, FieldChoice } from './choices';
import { DesignRecords } from './DesignRecords';
import { GlyphMapping, PeriodChoice, withQuery } from './GlyphMapping';
import { Nudges } from './Nudges';
import { PreviewPane } from './PreviewPane';
import { useDesign } from './useDesign';

const LAYOUTS: Options<PosterLayout> = [
  ['glyphs', 'Glyphs on the map'],
  ['cards', 'Small cards on the map'],
  ['stacks', 'Stacks of cards on the map'],
  ['ring', 'A ring of labels round the map'],
  ['grid', 'Full cards round the map'],
];
const SIZES = (['a4', 'a3', 'a2', 'a1', 'a0'] satisfies PosterSize[]).map(
  (size) => [size, size.toUpperCase()] as const,
);
const TABS = [
  ['content', 'Content'],
  ['page', 'Page'],
] as const;

interface PanelProps {
  settings: PosterSettings;
  change: Change<PosterSettings>;
}

function Content({ settings: { layout, glyphs, cards }, change }: PanelProps) {
  const changeGlyphs: Change<GlyphSettings> = (part) => change({ glyphs: { ...glyphs, ...part } });
  const { kind } = glyphs.query;
  return (
    <>
      <DesignRecords
        query={glyphs.query}
        onChange={(query) => change({ glyphs: withQuery(glyphs, query), cards: withCardsOf(cards, query) })}
      />
      <Choice
        label="Layout"
        value={layout}
        options={LAYOUTS}
        onChange={(layout) => change({ layout, nudges: {} })}
      />
      {layout === 'glyphs' ? (
        <GlyphMapping settings={glyphs} change={changeGlyphs} />
      ) : (
        <FieldChoice
          label="Colour"
          kind={kind}
          value={glyphs.colour}
          onChange={(colour) => changeGlyphs({ colour })}
        />
      )}
      {layout === 'ring' && <PeriodChoice settings={glyphs} change={changeGlyphs} />}
      {layout === 'glyphs' || layout === 'ring' ? (
        <FieldChoice
          label="Name"
          kind={kind}
          value={cards.name_field}
          onChange={(name_field) => change({ cards: { ...cards, name_field } })}
        />
      ) : (
        <FaceChoices settings={cards} change={(part) => change({ cards: { ...cards, ...part } })} />
      )}
    </>
  );
}

function Page({ settings, change }: PanelProps) {
  const { glyphs, landscape, tiles } = settings;
  return (
    <>
      <TextBox
        label="Title"
        value={glyphs.title}
        onChange={(title) => change({ glyphs: { ...glyphs, title } })}
      />
      <TextBox label="Subtitle" {...bind(settings, change, 'subtitle')} />
      <TextBox label="Credit" {...bind(settings, change, 'credit')} />
      <div className="two-columns">
        <Choice label="Size" options={SIZES} {...bind(settings, change, 'size')} />
        <Choice
          label="Orientation"
          value={`${landscape}` as const}
          options={[
            ['null', 'Automatic'],
            ['false', 'Portrait'],
            ['true', 'Landscape'],
          ]}
          onChange={(chosen) => change({ landscape: chosen === 'null' ? null : chosen === 'true' })}
        />
      </div>
      <Choice
        label="Print"
        value={tiles ?? 'whole'}
        options={[
          ['whole', 'On one sheet'],
          ['a4', 'In A4 tiles'],
          ['letter', 'In Letter tiles'],
        ]}
        onChange={(chosen) => change({ tiles: chosen === 'whole' ? null : chosen })}
      />
      <BaseChoice rasters {...bind(settings, change, 'base')} />
    </>
  );
}

export function Poster() {
  const { name, settings, settled, change, controls } = useDesign('poster');
  const [tab, setTab] = useState<'content' | 'page'>('content');
  const { data, error, isFetching } = useReply('preview_poster', settled && { settings: settled }, {
    keepPrevious: true,
  });
  const { nudges, layout } = settings;
  return (
    <PreviewPane
      title={name}
      preview={{
        data: data && {
          pages: [data.picture],
          part: 0,
          parts: 1,
          notes: data.notes,
          published: data.published,
        },
        error,
        isFetching,
      }}
      formats={['svg', 'png', 'csv']}
      print={(path) => call('export_poster', { settings, path })}
      overlay={
        data && (
          <Nudges
            symbols={data.symbols}
            onMove={(record, centre) => change({ nudges: { ...nudges, [record]: centre } })}
          />
        )
      }
    >
      {controls}
      <Tabs label="Settings" value={tab} options={TABS} onChange={setTab} />
      {tab === 'content' ? (
        <Content settings={settings} change={change} />
      ) : (
        <Page settings={settings} change={change} />
      )}
      {tab === 'content' && (
        <Slider
          label="Size of symbols"
          min={0.3}
          max={2.5}
          value={settings.symbol_size ?? 1}
          onChange={(symbol_size) => change({ symbol_size })}
        />
      )}
      {tab === 'content' && layout !== 'ring' && layout !== 'grid' && (
        <>
          <Checkbox
            label="Keep the order of places"

            {...bind(settings, change, 'keep_order')}
          />
          {Object.keys(nudges).length > 0 ? (
            <Button onClick={() => change({ nudges: {} })}>Put moved symbols back</Button>
          ) : (
            <p className="soft small">Drag a symbol to move it. The others make room.</p>
          )}
        </>
      )}
    </PreviewPane>
  );
}
