/** The longest that each text and list of a JSON problem may be. Any exported one is within them. */
export const most = {
  idCharacters: 1000,
  descriptionCharacters: 10_000,
  resources: 100_000,
  appointments: 1_000_000,
  /** Visits, and dependencies. */
  relations: 1_000_000,
  /** Of one resource or appointment: shifts, absences, access hours, tags and other ids. */
  entries: 10_000,
  /** Those that are weighed against each other: windows, horizons, skills, tag rules and loads. */
  alternatives: 1000,
  /** Of one appointment: the ways for a window, access hours and a horizon to overlap. */
  timeChoices: 20_000,
  breaks: 100,
  places: 10_000,
};
