export const EXIT = { done: 0, refused: 1, usage: 2, partsUnplaced: 3 } as const
