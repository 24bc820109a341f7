export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

const FIGURES = new Intl.NumberFormat('en-GB');

export function figure(count: number): string {
  return FIGURES.format(count);
}

/** "1 find", "2,719 finds". */
export function counted(count: number, one: string, many = `${one}s`): string {
  return `${figure(count)} ${count === 1 ? one : many}`;
}

const MOMENT = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium', timeStyle: 'short' });

/** A stored time, in the reader's own time zone. */
export function moment(time: string): string {
  const date = new Date(time);
  return Number.isNaN(date.getTime()) ? time : MOMENT.format(date);
}

export function fileName(path: string): string {
  return path.split(/[\\/]/).pop() ?? path;
}
