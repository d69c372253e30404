// A spreadsheet runs a CSV cell that begins like a formula, unless an apostrophe comes first.
// Text that already has such an apostrophe gains another, so that the guard can be undone.

const formulaLike = /^['\s]*[=+\-@＝＋－＠]|^'*[\t\r\n]/;

export function guard(text: string): string {
  return formulaLike.test(text) ? `'${text}` : text;
}

/** Also undoes `="007"` and `'007`, the usual ways to make a spreadsheet keep leading zeros. */
export function unguard(text: string): string {
  if (text.startsWith("'") && (formulaLike.test(text) || /^'0\d+$/.test(text))) {
    return text.slice(1);
  }
  return /^="([^"]*)"$/.exec(text)?.[1] ?? text;
}
