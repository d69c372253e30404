import { strToU8, zipSync } from 'fflate';
import { expect } from 'vitest';
import { readRecords, type Kind, type ReadOptions } from '../../../shared/formats/tables/index.ts';

export function read(
  file: string | Buffer,
  options: ReadOptions = {},
  kind: Kind = 'appointments',
) {
  return readRecords(Buffer.from(file), kind, options);
}

/** The records of a file that has no fault. */
export async function recordsOf(file: string | Buffer, options?: ReadOptions, kind?: Kind) {
  const { rows, faults } = await read(file, options, kind);
  expect(faults).toEqual([]);
  return rows.map(({ id, fields }): Record<string, unknown> => ({ id, ...fields }));
}

export async function faultsOf(file: string | Buffer, options?: ReadOptions, kind?: Kind) {
  return (await read(file, options, kind)).faults;
}

/** A workbook from the XML of its rows. Style 1 is the first of `formats`. */
export function workbook(sheets: Record<string, string>, formats: string[] = []): Buffer {
  const each = <Item>(items: Item[], xml: (item: Item, number: number) => string) =>
    items.map((item, index) => xml(item, index + 1)).join('');
  const names = Object.keys(sheets);
  const types = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
  const parts = {
    'xl/workbook.xml': `<workbook><sheets>${each(names, (name, n) => `<sheet name="${name}" r:id="s${n}"/>`)}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${each(names, (_, n) => `<Relationship Id="s${n}" Type="${types}/worksheet" Target="worksheets/${n}.xml"/>`)}</Relationships>`,
    'xl/styles.xml': `<styleSheet><numFmts>${each(formats, (code, n) => `<numFmt numFmtId="${200 + n}" formatCode="${code}"/>`)}</numFmts><cellXfs><xf numFmtId="0"/>${each(formats, (_, n) => `<xf numFmtId="${200 + n}"/>`)}</cellXfs></styleSheet>`,
  };
  names.forEach((name, index) => {
    parts[`xl/worksheets/${index + 1}.xml`] =
      `<worksheet><sheetData>${sheets[name]}</sheetData></worksheet>`;
  });
  const files = Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)]);
  return Buffer.from(zipSync(Object.fromEntries(files)));
}

/** A row of texts, and of other cells given as their attributes and content. */
export function row(number: number, ...cells: (string | [string, string])[]): string {
  const xml = cells.map((cell, index) => {
    const [attributes, content] =
      typeof cell === 'string' ? ['t="inlineStr"', `<is><t>${cell}</t></is>`] : cell;
    return `<c r="${'ABCDEFGH'[index]}${number}" ${attributes}>${content}</c>`;
  });
  return `<row r="${number}">${xml.join('')}</row>`;
}
