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
  breaks: 100,
  places: 10_000,
};

/** The ways for a window, access hours and a horizon to overlap. The solver holds each in memory. */
export const timeChoiceLimits = { ofOneVisit: 20_000, inAll: 5_000_000 };
