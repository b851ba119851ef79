import type { ColumnChoices } from '../../formats/orders/column-choices'
import type { OutputUnits } from '../../model/cutting-profile'
import type { DateOrder } from '../../model/dates'
import type { Machine } from '../../model/machine'
import type { DecimalMark } from '../../model/units'
import type { MadeOfSettings } from './made-of-settings'
import type { ShopSource } from './shop'

/** What the command line says about order lists, and about the shop that they are read for. */
export interface ListSettings extends MadeOfSettings {
  readonly columns?: ColumnChoices
  readonly decimalMark?: DecimalMark
  readonly dateOrder?: DateOrder
  /** Of a list that names none, of a new job's defaults, and of messages and reports. */
  readonly shopUnits?: OutputUnits
  /** In place of the default machine, or of a saved job's. */
  readonly machineProfile?: Machine
  readonly shop?: ShopSource
}
