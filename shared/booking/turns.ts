const lastInLine = new Map<string, Promise<unknown>>();

/**
 * Runs one process's work on a territory one piece at a time. Callers who all went for the same
 * slot at once would only make each other start again. Correctness does not rest on it.
 */
export async function inTurn<Result>(territoryId: string, work: () => Promise<Result>) {
  const turn = (lastInLine.get(territoryId) ?? Promise.resolve()).then(work, work);
  lastInLine.set(territoryId, turn);
  try {
    return await turn;
  } finally {
    if (lastInLine.get(territoryId) === turn) lastInLine.delete(territoryId);
  }
}
