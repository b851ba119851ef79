import { type Command, InvalidArgumentError, Option } from 'commander'
import type { ColumnChoices } from '../formats/orders/column-choices'
import { ORDER_FIELDS } from '../formats/orders/fields'
import { OUTPUT_UNITS } from '../model/cutting-profile'
import { DATE_ORDERS } from '../model/dates'

const CHOICES = [...ORDER_FIELDS, 'ignore'] as const

/** Adds the options whose values make up a `ListSettings`. */
export function addListOptions(command: Command): Command {
  return command
    .option(
      '--columns <column=field,...>',
      "what an order list's columns hold, by header or letter; may repeat",
      columnChoices
    )
    .addOption(
      new Option('--decimal-mark <mark>', 'settles numbers such as 1,250 in an order list').choices(['.', ','])
    )
    .addOption(new Option('--date-order <order>', 'settles dates such as 3/4/2027').choices(DATE_ORDERS))
    .addOption(
      new Option('--shop-units <unit>', 'of lists that name none, defaults, messages and reports').choices(OUTPUT_UNITS)
    )
}

/** A header may hold commas, so only one after a field ends an entry. */
function columnChoices(text: string, earlier: ColumnChoices = {}): ColumnChoices {
  const entries = text.split(/(?<==[\w -]*),/).map((entry) => {
    const cut = entry.lastIndexOf('=')
    const word = entry.slice(cut + 1).replace(/[\s_-]/g, '')
    const field = CHOICES.find((choice) => choice.toLowerCase() === word.toLowerCase())
    if (cut < 1 || !field) throw new InvalidArgumentError(`Give COLUMN=FIELD, with one of ${CHOICES.join(', ')}.`)
    return [entry.slice(0, cut).trim(), field] as const
  })
  return { ...earlier, ...Object.fromEntries(entries) }
}
