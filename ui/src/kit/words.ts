export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

const formats = new Map<string, Intl.NumberFormat>();

/** The page's one number format: digits in groups of three, and at most three decimals unless `digits` says otherwise. */
export function formatNumber(value: number, digits?: Intl.NumberFormatOptions): string {
  const key = JSON.stringify(digits ?? {});
  const format = formats.get(key) ?? new Intl.NumberFormat('en-GB', digits);
  formats.set(key, format);
  return format.format(value);
}

/** With exactly so many decimals. */
export function formatFixed(value: number, decimals: number): string {
  return formatNumber(value, { minimumFractionDigits: decimals, maximumFractionDigits: decimals });
}

/** "1 find", "2,719 finds". */
export function counted(count: number, one: string, many = `${one}s`): string {
  return `${formatNumber(count)} ${count === 1 ? one : many}`;
}

const TIME = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium', timeStyle: 'short' });

/** A stored time, in the reader's own time zone. */
export function formatTime(time: string): string {
  const date = new Date(time);
  return Number.isNaN(date.getTime()) ? time : TIME.format(date);
}

export function fileName(path: string): string {
  return path.split(/[\\/]/).pop() ?? path;
}
