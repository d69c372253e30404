import { isUtf8 } from 'node:buffer';
import { analyse } from 'chardet';
import iconv from 'iconv-lite';
import { leastBy, unique } from '../../../domain/lists.ts';
import { quote, Unreadable, type CellNote } from '../table.ts';

/** Unicode shows itself. A code page can only be guessed, so a guess comes with a warning. */
export function decode(bytes: Buffer, given?: string): { text: string; warnings: CellNote[] } {
  if (given && !iconv.encodingExists(given)) {
    throw new Unreadable(`The encoding ${quote(given)} is unknown. Try one like "windows-1252".`);
  }
  const known = wideEncodingOf(bytes) ?? (isUtf8(bytes) ? 'utf-8' : given);
  if (known) {
    const text = iconv.decode(bytes, known);
    if (known !== given || !text.includes('\uFFFD') || isUtf8(bytes)) return { text, warnings: [] };
    throw new Unreadable(`The file is not ${given} text. Give another encoding.`);
  }
  const { encoding, example } = guessCodePage(bytes);
  const message = `The file is not Unicode, and was read as ${encoding}. If ${quote(example)} is misspelt, give the option encoding.`;
  return { text: iconv.decode(bytes, encoding), warnings: [{ message }] };
}

/** Without a byte-order mark, the zero bytes of the first, ASCII, character give these away. */
function wideEncodingOf([first, second, third, fourth]: Buffer): string | undefined {
  if (first === 0 && second === 0) return 'utf-32be';
  if (third === 0 && fourth === 0) return 'utf-32le';
  if ((first === 0xff && second === 0xfe) || second === 0) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || first === 0) return 'utf-16be';
  return undefined;
}

const latin = (...alphabets: string[]) =>
  alphabets.map((letters) => new RegExp(`^(?!.*[^a-z]{4})[a-z${letters}]+$`, 'iu'));

const western = latin('àâæçéèêëîïôœùûüÿ', 'äöüßé', 'áéíóúüñ', 'áâãàçéêíóôõú', 'àèéìòù', 'åäæöøé');

/** Each code page with the words that its languages can spell, the most common first. */
const codePages = Object.entries({
  'windows-1252': western,
  'windows-1250': latin('ąćęłńóśźż', 'áäčďéěíľňóôřšťúůýž', 'áéíóöőúüű', 'ăâîşţ', 'čćđšž'),
  'windows-1254': latin('çğıİöşüâ'),
  'windows-1251': [/^[а-яёіїєґўјљњћђџ]+$/iu],
  'windows-1253': [/^\p{sc=Greek}+$/u],
  'windows-1257': latin('ąčęėįšųūž', 'āčēģīķļņšūž'),
  'windows-1255': [/^\p{sc=Hebrew}+$/u],
  'windows-1256': [/^\p{sc=Arabic}+$/u],
  macintosh: western,
  cp850: western,
});

const eastAsian = ['Shift_JIS', 'GB18030', 'Big5', 'EUC-KR', 'EUC-JP'];

const bytesForStatistics = 200;

/** Letter statistics need more text than a few names give, so spelling is asked first. */
function guessCodePage(bytes: Buffer): { encoding: string; example: string } {
  const words = unique(bytes.toString('latin1').match(/[@-\xFF]+/g) ?? [])
    .filter((word) => /[\x80-\xFF]/.test(word))
    .slice(0, 1000);
  const sample = Buffer.from(words.join(' ').slice(0, 20_000), 'latin1');
  const read = (encoding: string) => iconv.decode(sample, encoding).split(' ');
  const guess = (encoding: string) => ({ encoding, example: read(encoding)[0] ?? '' });
  const misspelt = ([encoding, spellings]: [string, RegExp[]]) =>
    read(encoding).filter((word) => !isSpelt(word, spellings)).length / words.length;

  const best = leastBy(codePages, misspelt);
  if (best && misspelt(best) === 0) return guess(best[0]);
  const [likely, rival] = analyse(sample).filter(
    ({ name, confidence }) => eastAsian.includes(name) && confidence >= 80,
  );
  if (likely && !rival && sample.length >= bytesForStatistics) return guess(likely.name);
  if (best && misspelt(best) <= 1 / 3) return guess(best[0]);
  const line = bytes.toString().split('\uFFFD', 1)[0]?.split('\n').length;
  throw new Unreadable(
    `Line ${line} is not Unicode, and its code page cannot be told. Save the file as UTF-8, or give the option encoding, such as "windows-1252".`,
  );
}

function isSpelt(word: string, spellings: RegExp[]): boolean {
  const parts = word
    .replaceAll(/^[“„‘«¿¡€£§°±•]+|[”“’»…®™°ºª²³€]+$/g, '')
    .split(/[_|@[\]{}\\’–—\u00A0]/);
  // A capital in the middle of a word is the usual sign of the wrong code page.
  const isOddlyCased = (part: string) => /\p{Ll}(?![A-Z])\p{Lu}/u.test(part);
  return parts.every(
    (part) =>
      /^[a-z]*$/i.test(part) || (!isOddlyCased(part) && spellings.some((each) => each.test(part))),
  );
}
