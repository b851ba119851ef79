import type { Material } from '../../model/materials'
import type { Part } from '../../model/part'
import type { Stock } from '../../model/stock'

/** What the command line takes from the library. */
export interface Shop {
  readonly materials: readonly Material[]
  /** What is in the rack. */
  readonly stock: readonly Stock[]
  partsNamed(names: readonly string[]): Part[]
}

/** Called only when an input needs it. Undefined where there is no library. */
export type ShopSource = () => Promise<Shop | undefined>
