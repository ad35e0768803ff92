/** Puts each held row at its place in a page, also if the page no longer has it. `places` goes from ids to places. */
export function keepInPlace<Row extends { id: number }>(
  rows: Row[],
  held: Row[],
  places: ReadonlyMap<number, number>,
): Row[] {
  const placeOf = ({ id }: Row): number => places.get(id) ?? 0;
  const page = rows.filter((row) => !held.some(({ id }) => id === row.id));
  for (const row of held.toSorted((one, other) => placeOf(one) - placeOf(other)))
    page.splice(placeOf(row), 0, row);
  return page;
}
