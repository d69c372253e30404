import { z } from 'zod';
import { refuseFaults, type Fault } from '../domain/errors.ts';
import type { RegionTable } from '../domain/travel-model.ts';
import type { TravelSettings } from '../domain/travel-settings.ts';
import {
  emptyMatrix,
  emptyRegions,
  matrixTableSchema,
  profilesNamedIn,
  regionTableSchema,
  type MatrixTable,
} from '../domain/travel-tables.ts';
import type { RecordType } from './record-type.ts';
import { readSettings } from './settings.ts';
import { groundRulesTrail } from './trail.ts';

export const travelMatrix: RecordType<MatrixTable, MatrixTable> = {
  noun: 'travel matrix',
  input: matrixTableSchema,
  collection: (store) => store.travelMatrices,
  builtIn: () => emptyMatrix,
  trail: groundRulesTrail(),
  prepare: (_store, { input }) => Promise.resolve({ value: input }),
};

export const travelRegions: RecordType<RegionTable, RegionTable> = {
  noun: 'table of travel regions',
  input: regionTableSchema,
  collection: (store) => store.travelRegions,
  builtIn: () => emptyRegions,
  trail: groundRulesTrail(),

  async prepare(store, { input }) {
    refuseFaults(unknownProfiles(input, (await readSettings(store)).travel));
    return { value: input };
  },
};

function unknownProfiles(table: RegionTable, { weeklyProfiles = {} }: TravelSettings): Fault[] {
  return [...profilesNamedIn(table)]
    .filter(([name]) => !Object.hasOwn(weeklyProfiles, name))
    .map(([name, path]) => ({
      path: z.core.toDotPath(path),
      message: `There is no profile "${name}" in the settings' travel.weeklyProfiles`,
    }));
}
