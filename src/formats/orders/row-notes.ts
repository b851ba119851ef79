const MAX_ROWS_NAMED = 8

/** Gathers warnings about rows, so that the same words about many rows make one line. */
export class RowNotes {
  private readonly rows = new Map<string, Set<number>>()

  /** `row` is counted from 0. */
  add(row: number, note: string): void {
    this.rows.set(note, (this.rows.get(note) ?? new Set<number>()).add(row + 1))
  }

  /** As in "Rows 2, 3, 7: the gauge is read as that of steel". */
  lines(): string[] {
    return [...this.rows].map(([note, rows]) => {
      const more = rows.size > MAX_ROWS_NAMED ? ` and ${rows.size - MAX_ROWS_NAMED} more` : ''
      return `${rows.size > 1 ? 'Rows' : 'Row'} ${[...rows].slice(0, MAX_ROWS_NAMED).join(', ')}${more}: ${note}`
    })
  }
}
