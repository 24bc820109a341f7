import type { LucideIcon } from 'lucide-react';
import { type ComponentProps, type ReactNode, useState } from 'react';

interface ButtonProps extends ComponentProps<'button'> {
  icon?: LucideIcon;
  look?: 'primary' | 'quiet';
}

export function Button({ icon: Icon, look, children, ...rest }: ButtonProps) {
  return (
    <button type="button" className={`button ${look ?? ''}`} {...rest}>
      {Icon && <Icon aria-hidden />}
      {children}
    </button>
  );
}

interface IconButtonProps extends ComponentProps<'button'> {
  icon: LucideIcon;
  label: string;
}

export function IconButton({ icon: Icon, label, ...rest }: IconButtonProps) {
  return (
    <button type="button" className="button quiet icon" aria-label={label} title={label} {...rest}>
      <Icon aria-hidden />
    </button>
  );
}

export function isTextBox(element: Element | null): boolean {
  return element?.matches('input:not([type="checkbox"], [type="radio"], [type="range"]), textarea') ?? false;
}

/** A control with its label above and a hint below. */
export function Labelled({ label, hint, children }: { label: string; hint?: string; children: ReactNode }) {
  return (
    <label className="labelled">
      <span>{label}</span>
      {children}
      {hint && <span className="soft small">{hint}</span>}
    </label>
  );
}

interface CheckboxProps {
  label: string;
  value: boolean;
  disabled?: boolean;
  onChange: (checked: boolean) => void;
}

export function Checkbox({ label, value, onChange, ...rest }: CheckboxProps) {
  return (
    <label className="checkbox">
      <input type="checkbox" checked={value} onChange={(event) => onChange(event.target.checked)} {...rest} />
      {label}
    </label>
  );
}

/** Values with the words that stand for them. */
export type Options<Value extends string> = readonly (readonly [Value, string])[];

interface SelectProps<Value extends string> extends Omit<ComponentProps<'select'>, 'onChange'> {
  value: Value;
  options: Options<Value>;
  onChange: (value: Value) => void;
}

export function Select<Value extends string>({ options, onChange, ...rest }: SelectProps<Value>) {
  return (
    <select onChange={(event) => onChange(event.target.value as Value)} {...rest}>
      {options.map(([value, words]) => (
        <option key={value} value={value}>
          {words}
        </option>
      ))}
    </select>
  );
}

interface TabsProps<Value extends string> {
  label: string;
  value: Value;
  options: Options<Value>;
  onChange: (value: Value) => void;
}

export function Tabs<Value extends string>({ label, value, options, onChange }: TabsProps<Value>) {
  return (
    <div className="tabs" role="tablist" aria-label={label}>
      {options.map(([option, words]) => (
        <button
          key={option}
          type="button"
          role="tab"
          aria-selected={option === value}
          onClick={() => onChange(option)}
        >
          {words}
        </button>
      ))}
    </div>
  );
}

interface SideItemProps {
  label: string;
  icon?: LucideIcon;
  detail?: string;
  current?: boolean;
  onClick: () => void;
}

/** An entry of a sidebar. */
export function SideItem({ label, icon: Icon, detail, current = false, onClick }: SideItemProps) {
  return (
    <button type="button" className="side-item" aria-current={current} title={label} onClick={onClick}>
      {Icon && <Icon aria-hidden className="soft" />}
      <span className="grow clip">{label}</span>
      <span className="soft small">{detail}</span>
    </button>
  );
}

/** A screen whose views are tabs, each under its name. */
export function TabbedScreen({ title, views }: { title: string; views: Record<string, ReactNode> }) {
  const names = Object.keys(views);
  const [shown, setShown] = useState(names[0] ?? '');
  return (
    <div className="pane">
      <div className="toolbar tabbed">
        <h1>{title}</h1>
        <Tabs label="View" value={shown} options={names.map((name) => [name, name])} onChange={setShown} />
      </div>
      {views[shown]}
    </div>
  );
}
