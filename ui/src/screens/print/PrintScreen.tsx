import './print.css';

import {
  BookOpen,
  ChartPie,
  Map,
  Spade,
  ClipboardList,
  FileText,
  type LucideIcon,
  QrCode,
  Signature,
  Tag,
} from 'lucide-react';
import { type ComponentType, Fragment } from 'react';

import { SideItem } from '../../kit';
import { showPage, useWorkspace } from '../../state/workspace';
import { Cards } from './cards/Cards';
import { Glyphs } from './Glyphs';
import { Catalogue, ExhibitionLabels, Forms } from './MuseumPapers';
import { Poster } from './Poster';
import { Labels, Register, Sheets } from './RecordPapers';

interface Printable {
  section: string;
  label: string;
  icon: LucideIcon;
  View: ComponentType;
}

const PRINTABLES: Printable[] = [
  { section: 'Records', label: 'Sheets', icon: FileText, View: Sheets },
  { section: 'Records', label: 'Register', icon: ClipboardList, View: Register },
  { section: 'Records', label: 'Labels', icon: QrCode, View: Labels },
  { section: 'Museum', label: 'Catalogue', icon: BookOpen, View: Catalogue },
  { section: 'Museum', label: 'Exhibition labels', icon: Tag, View: ExhibitionLabels },
  { section: 'Museum', label: 'Forms', icon: Signature, View: Forms },
  { section: 'Public', label: 'Cards', icon: Spade, View: Cards },
  { section: 'Public', label: 'Glyphs', icon: ChartPie, View: Glyphs },
  { section: 'Public', label: 'Poster', icon: Map, View: Poster },
];

export function PrintScreen() {
  const chosen = useWorkspace(({ pages }) => pages.print ?? 'Sheets');
  const current = PRINTABLES.find(({ label }) => label === chosen);
  return (
    <div className="screen">
      <nav className="sidebar" aria-label="What to print">
        {PRINTABLES.map(({ section, label, icon }, at) => (
          <Fragment key={label}>
            {PRINTABLES[at - 1]?.section !== section && <h2 className="eyebrow">{section}</h2>}
            <SideItem
              label={label}
              icon={icon}
              current={label === chosen}
              onClick={() => showPage('print', label)}
            />
          </Fragment>
        ))}
      </nav>
      {current && <current.View />}
    </div>
  );
}
