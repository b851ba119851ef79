type Numbers = Float64Array | Float32Array | Int32Array

/** The array itself if it has room for `length` numbers, or else a longer copy. */
export function withRoom<Kind extends Numbers>(array: Kind, length: number): Kind {
  if (length <= array.length) return array
  const longer = new (array.constructor as new (length: number) => Kind)(Math.max(length, 2 * array.length))
  longer.set(array)
  return longer
}
