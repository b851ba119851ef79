/** Union-find over the numbers from 0 up to `size`. */
export class Groups {
  private readonly parent: Int32Array

  constructor(size: number) {
    this.parent = new Int32Array(size)
    for (let item = 0; item < size; item++) this.parent[item] = item
  }

  find(item: number): number {
    const { parent } = this
    let at = item
    while (parent[at] !== at) {
      parent[at] = parent[parent[at]]
      at = parent[at]
    }
    return at
  }

  join(a: number, b: number): void {
    this.parent[this.find(a)] = this.find(b)
  }

  /** The items of each group, in order of their first. */
  members(): number[][] {
    const groups = new Map<number, number[]>()
    for (let item = 0; item < this.parent.length; item++) {
      const group = groups.get(this.find(item))
      if (group) group.push(item)
      else groups.set(this.find(item), [item])
    }
    return [...groups.values()]
  }
}
