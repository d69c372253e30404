// read-excel-file drops some of what a sheet shows, and fills in every cell up to the farthest.
// So each sheet is measured, and those cells are restated, before the library sees it.

const tags = (name: string) => new RegExp(`<(?:\\w+:)?${name}\\s[^<>]*>`, 'g');

const attribute = (name: string) => {
  const pattern = new RegExp(`\\s${name}\\s*=\\s*["']([^"']*)`);
  return (tag: string) => pattern.exec(tag)?.[1];
};

const formatIdOf = attribute('numFmtId');
const formatCodeOf = attribute('formatCode');
const styleOf = attribute('s');
const typeOf = attribute('t');

/** Of the formats that are built in, only the one with a date and a time matters here. */
const builtInFormats = [['22', 'm/d/yy h:mm']] as const;

/** The number format of each cell style, by the style's number. */
export function numberFormats(stylesXml: string): string[] {
  const codes = new Map<string | undefined, string | undefined>(builtInFormats);
  for (const tag of stylesXml.match(tags('numFmt')) ?? []) {
    codes.set(formatIdOf(tag), formatCodeOf(tag));
  }
  const cellStyles = stylesXml.split('cellXfs')[1] ?? '';
  return (cellStyles.match(tags('xf')) ?? []).map((tag) => codes.get(formatIdOf(tag)) ?? '');
}

/** Goes before an error to tell it from text. It is a character for private use. */
export const errorMark = '\uE0FF';

const valuedCell =
  /<c(\s[^<>]*[^<>/])>(<f\b[^<>]*\/>|<f\b[^<>]*>[^<]*<\/f>)?(?:<v>([^<]*)<\/v>|<v ?\/>)?<\/c>/g;

export function restateCells(xml: string, formats: string[]): string {
  return xml.replaceAll(valuedCell, (cell, attributes: string, formula?: string, value = '') => {
    const text = String(value);
    const asText = (shown: string) =>
      `<c${attributes.replace(/\st="\w*"/, '')} t="str"><v>${shown}</v></c>`;
    const type = typeOf(attributes) ?? 'n';
    if (type === 'e') return asText(errorMark + text);
    if (type !== 'n') return cell;
    if (formula && text === '') return asText(errorMark);
    if (!/^\d+$/.test(text)) return cell;
    const format = formats[Number(styleOf(attributes) ?? 0)] ?? '';
    if (/^0{2,64}$/.test(format)) return asText(text.padStart(format.length, '0'));
    // A tenth of a second, rounded away later, tells a midnight that shows from a date alone.
    return /h\]?:m/i.test(format) ? `<c${attributes}><v>${text}.000001</v></c>` : cell;
  });
}

/** How many cells the library would make of a sheet. Infinite if an address makes no sense. */
export function extentOf(xml: string): number {
  const last = { row: 0, filledRow: 0, filledColumn: 0 };
  for (const [tag] of xml.matchAll(tags('(?:row|c)'))) {
    for (const [, address = ''] of tag.matchAll(/[\s:]r\s*=\s*["']([^"']*)/g)) {
      const [, letters = '', row] = /^([A-Z]{0,3})(\d+)$/.exec(address) ?? [];
      if (!row) return Infinity;
      last.row = Math.max(last.row, Number(row));
      if (!letters || tag.endsWith('/>')) continue;
      last.filledRow = Math.max(last.filledRow, Number(row));
      last.filledColumn = Math.max(last.filledColumn, columnNumber(letters));
    }
  }
  return Math.max(last.row, last.filledRow * last.filledColumn);
}

function columnNumber(letters: string): number {
  return letters.split('').reduce((number, letter) => number * 26 + parseInt(letter, 36) - 9, 0);
}
