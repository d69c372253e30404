import { BrokenCell, tidy, type Cell } from '../table.ts';

// A spreadsheet interprets a CSV cell that looks like a formula, unless an apostrophe comes first.
// Text that already has such an apostrophe gains another, so that the guard can be undone.

const formulaLike = /^['\s]*[=+\-@＝＋－＠]|^'*[\t\r\n]/;
const errorLike = /^'*#(N\/A|REF!|VALUE!|DIV\/0!|NAME\?|NUM!|NULL!|SPILL!|#{3,})$/;

const isGuarded = (text: string) =>
  formulaLike.test(text) || errorLike.test(text) || /^'+0\d+$/.test(text);

export function guard(text: string): string {
  return isGuarded(text) ? `'${text}` : text;
}

/** Also undoes `="007"` and `'007`, the usual ways to make a spreadsheet keep leading zeros. */
export function unguard(text: string): Cell {
  if (text.startsWith("'") && isGuarded(text)) return tidy(text.slice(1));
  if (errorLike.test(text)) return new BrokenCell(text);
  return /^="([^"]*)"$/.exec(text)?.[1] ?? text;
}
