import { X } from 'lucide-react';

import { call, type CardTheme, chooseFile, type DeckSettings, type Query, useDefaults } from '../../../api';
import {
  attempt,
  bind,
  Button,
  type Change,
  Checkbox,
  Choice,
  IconButton,
  type Options,
  TextBox,
} from '../../../kit';
import { BaseChoice, FieldChoice } from '../choices';
import { DesignRecords } from '../DesignRecords';

const THEMES: Options<CardTheme> = [
  ['bright', 'Bright'],
  ['atlas', 'Atlas'],
  ['night', 'Night'],
];

export interface DeckProps {
  settings: DeckSettings;
  change: Change<DeckSettings>;
}

/** A new query. Another kind has other fields, so those are chosen afresh. */
export function withCardsOf(settings: DeckSettings, query: Query): DeckSettings {
  const unmapped = { name_field: '', text_field: '', category_field: '', family_field: '' };
  return { ...settings, query, ...(query.kind !== settings.query.kind && unmapped) };
}

/** What a card's face shows, in a deck or on a poster. */
export function FaceChoices({ settings, change }: DeckProps) {
  const field = (label: string, key: 'name_field' | 'text_field' | 'category_field') => (
    <FieldChoice
      label={label}
      kind={settings.query.kind}
      value={settings[key]}
      onChange={(chosen) => change({ [key]: chosen })}
    />
  );
  return (
    <div className="two-columns">
      <Choice label="Theme" options={THEMES} {...bind(settings, change, 'theme')} />
      {field('Name', 'name_field')}
      {field('Text', 'text_field')}
      {field('Icons', 'category_field')}
    </div>
  );
}

function Icons({ settings: { icons }, change, categories }: DeckProps & { categories: string[] }) {
  async function choose(category: string) {
    const path = await chooseFile(`Choose an icon for ${category}`, [{ name: 'SVG', extensions: ['svg'] }]);
    if (path) change({ icons: { ...icons, [category]: await call('read_icon', { path }) } });
  }
  const without = (category: string) =>
    Object.fromEntries(Object.entries(icons).filter(([other]) => other !== category));
  return categories.map((category) => (
    <div key={category} className="row">
      <span className="grow clip">{category}</span>
      {Object.hasOwn(icons, category) && (
        <IconButton
          icon={X}
          label={`Use Sherd’s icon for ${category}`}
          onClick={() => change({ icons: without(category) })}
        />
      )}
      <button
        className="link"
        aria-label={`Choose an icon for ${category}`}
        onClick={() => attempt(choose(category))}
      >
        Choose…
      </button>
    </div>
  ));
}

export function DeckPanel({ settings, change, categories }: DeckProps & { categories: string[] }) {
  const { full_deck } = useDefaults().unset;
  return (
    <>
      <DesignRecords query={settings.query} onChange={(query) => change(withCardsOf(settings, query))} />
      <Checkbox
        label={`Only the first ${settings.limit ?? full_deck}`}
        value={settings.limit !== null}
        onChange={(only) => change({ limit: only ? full_deck : null })}
      />
      <TextBox label="Title, for the backs" {...bind(settings, change, 'title')} />
      <FaceChoices settings={settings} change={change} />
      <FieldChoice
        label="Propose families by"
        kind={settings.query.kind}
        first={[
          ['', 'Automatic'],
          ['location', 'Nearness'],
        ]}
        value={settings.family_field}
        onChange={(family_field) => change({ family_field, families: [] })}
      />
      {settings.families.length > 0 && (
        <Button onClick={() => change({ families: [] })}>Propose the families afresh</Button>
      )}
      <TextBox
        label="Your own rules"
        rows={2}
        hint="The first line is the heading. Leave it empty for Go Fish."

        {...bind(settings, change, 'rules')}
      />
      {categories.length > 0 && <h2 className="eyebrow">Your own icons</h2>}
      <Icons settings={settings} change={change} categories={categories} />
      <BaseChoice {...bind(settings, change, 'base')} />
    </>
  );
}
