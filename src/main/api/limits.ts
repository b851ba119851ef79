/** Room for some 250 MB of drawings in one import, and well short of the longest string that V8 can hold. */
export const MAX_MESSAGE_BYTES = 350 * 2 ** 20
