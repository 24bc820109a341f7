import { type ComponentProps, type KeyboardEvent, type ReactNode, useId, useRef, useState } from 'react';

import type { Suggestion } from '../api';

interface OptionListProps<Item> {
  id: string;
  label: string;
  items: Item[];
  active: number;
  onChoose: (item: Item) => void;
  children: (item: Item) => ReactNode;
}

/** The list under a text box. The box keeps the focus, and names the active option. */
export function OptionList<Item>({ id, label, items, active, onChoose, children }: OptionListProps<Item>) {
  return (
    <div id={id} className="options" role="listbox" aria-label={label}>
      {items.map((item, index) => (
        <div
          key={index}
          id={`${id}-${index}`}
          role="option"
          tabIndex={-1}
          aria-selected={index === active}
          ref={index === active ? (option) => option?.scrollIntoView({ block: 'nearest' }) : undefined}
          onMouseDown={(event) => {
            event.preventDefault();
            onChoose(item);
          }}
        >
          {children(item)}
        </div>
      ))}
    </div>
  );
}

/** Where an arrow key leads in a list that wraps round; undefined for any other key. */
export function stepped(key: string, active: number, count: number): number | undefined {
  if (key === 'ArrowDown') return (active + 1) % count;
  if (key === 'ArrowUp') return (Math.max(active, 0) + count - 1) % count;
}

/**
 * Whether the best suggestion merely finishes a word, or mends its capitals. A code is whole however short it is: T1 is
 * not T12, A is not A2, and I is not II. Nor does a value that is typed in full give way to a longer one.
 */
function finishesWord(typed: string, items: Suggestion[]): boolean {
  const [start, first = ''] = [typed.toLowerCase(), items[0]?.text];
  if (start === '' || !first.toLowerCase().startsWith(start)) return false;
  if (items.some(({ text }) => text === typed)) return false;
  if (items.some(({ text }) => text.toLowerCase() === start)) return first.length === typed.length;
  const [ending = ''] = first.slice(typed.length).split(' ');
  const word = typed.slice(typed.lastIndexOf(' ') + 1) + ending;
  const isLetter = /(^| )\p{Lu}$/u.test(typed);
  return !isLetter && !/\p{N}/u.test(typed + ending) && !/^\p{Lu}{1,4}$/u.test(word);
}

interface ComboboxProps extends Omit<ComponentProps<'input'>, 'onChange'> {
  value: string;
  onChange: (text: string) => void;
  suggest: (typed: string) => Promise<Suggestion[]>;
  /** For a list: what separates its items. Only the last one is completed. */
  separator?: string;
  /** Whether the first suggestion is highlighted unasked, if it finishes a word. Never for records’ numbers. */
  eager?: boolean;
  onEnter?: () => void;
}

/** A text box with completion. Enter and Tab take the highlighted suggestion, if there is one. */
export function Combobox(props: ComboboxProps) {
  const { value, onChange, suggest, separator, eager, onEnter, onBlur, onKeyDown, ...rest } = props;
  const list = useId();
  const [offer, setOffer] = useState<{ items: Suggestion[]; active: number }>();
  const latest = useRef(0);
  const lastItemAt = (text: string) => (separator ? text.lastIndexOf(separator) + 1 : 0);

  function shut() {
    latest.current++;
    setOffer(undefined);
  }
  function open(text: string, picked = false) {
    const [asked, typed] = [++latest.current, text.slice(lastItemAt(text)).trim()];
    // Until the answer comes, no key may take a suggestion for older text.
    setOffer((old) => old && { ...old, active: -1 });
    suggest(typed).then((items) => {
      if (asked !== latest.current) return;
      const isFirstActive = picked || (eager && finishesWord(typed, items));
      setOffer(items.length > 0 ? { items, active: isFirstActive ? 0 : -1 } : undefined);
    }, shut);
  }
  function choose({ text }: Suggestion) {
    const before = value.slice(0, lastItemAt(value));
    onChange(before ? `${before} ${text}` : text);
    shut();
  }
  function press(event: KeyboardEvent<HTMLInputElement>) {
    const active = offer?.items[offer.active];
    const next = offer && stepped(event.key, offer.active, offer.items.length);
    if (offer && next !== undefined) setOffer({ ...offer, active: next });
    else if (event.key === 'ArrowDown' && !rest.readOnly) open(separator ? value : '', true);
    else if (event.key === 'Escape' && offer) shut();
    else if (event.key === 'Enter' && !event.nativeEvent.isComposing && (active ?? onEnter)) {
      if (active) choose(active);
      else shut();
      onEnter?.();
    } else {
      if ((event.key === 'Tab' || event.code === 'Tab') && active) choose(active);
      return onKeyDown?.(event);
    }
    event.preventDefault();
  }
  return (
    <div className="combobox">
      <input
        role="combobox"
        aria-autocomplete="list"
        aria-expanded={offer !== undefined}
        aria-controls={offer && list}
        aria-activedescendant={offer && offer.active >= 0 ? `${list}-${offer.active}` : undefined}
        autoComplete="off"
        spellCheck={false}
        value={value}
        onChange={(event) => {
          onChange(event.target.value);
          open(event.target.value);
        }}
        onClick={() => (offer || rest.readOnly ? shut() : open(separator ? value : ''))}
        onKeyDown={press}
        onBlur={(event) => {
          shut();
          onBlur?.(event);
        }}
        {...rest}
      />
      {offer && (
        <OptionList id={list} label="Suggestions" items={offer.items} active={offer.active} onChoose={choose}>
          {({ text, detail, depth }) => (
            <>
              <span style={{ paddingLeft: depth * 14 }}>{text}</span>
              <span className="soft small clip">{detail}</span>
            </>
          )}
        </OptionList>
      )}
    </div>
  );
}
