import { expected, type CellType } from '../cells/context.ts';
import { latitude, longitude } from '../cells/numbers.ts';
import { text } from '../cells/words.ts';
import { textOf } from '../table.ts';
import { column, group, type Field } from './field.ts';

/** Both degrees in one cell, as maps copy them. */
const pair: CellType<{ lat: number; lng: number }> = {
  read(cell, context) {
    const both = textOf(cell).replaceAll(/[()]/g, '');
    const parts = [/;/, /, /, /,/, / +/].map((mark) => both.split(mark));
    const [lat, lng] = parts.find(({ length }) => length === 2) ?? [];
    if (!lat || !lng) throw expected('a latitude and a longitude such as "34.05, -118.24"', cell);
    return { lat: latitude.read(lat, context), lng: longitude.read(lng, context) };
  },
};

/** The record's main place. Its headings may begin with its key, as in "Home Latitude". */
export function place(key: string): Field {
  const headings = (...words: string[]) =>
    words.flatMap((word) => [word, `${key} ${word}`, `site ${word}`, `geo ${word}`]).join();
  const parts = group(
    key,
    {
      lat: column('lat', latitude, headings('lat', 'latitude')),
      lng: column('lng', longitude, headings('lng', 'longitude', 'lon', 'long')),
      postcode: column(
        'postcode',
        text,
        headings('postcode', 'postal code', 'zip', 'zip code', 'zip postal code'),
      ),
      region: column('travelRegion', text),
    },
    'lat',
  );
  const both = column('coordinates', pair, 'lat lng,lat lon,lat long,gps,geolocation', key);
  return {
    ...parts,
    columns: [...parts.columns, both],
    read(valueIn, context) {
      const [apart, together] = [parts.read(valueIn, context), valueIn(both)];
      if (together) return { ...(apart as object | undefined), ...together };
      return apart === undefined ? together : apart;
    },
  };
}

/** A further place, in columns such as `startLat` and `startLng`. */
export function otherPlace(key: string, prefix: string): Field {
  const lat = column(`${prefix}Lat`, latitude, `${prefix} latitude`);
  const lng = column(`${prefix}Lng`, longitude, `${prefix} longitude,${prefix} lon,${prefix} long`);
  return group(key, { lat, lng }, 'lat');
}
