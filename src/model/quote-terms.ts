import { z } from 'zod'

/** What turns a plan's costs into prices. The prices of stock and the hourly rate stay with the stock and the machine. */
export const quoteTermsSchema = z.object({
  /** An ISO 4217 code. It labels and rounds amounts; nothing is converted. */
  currency: z
    .string()
    .regex(/^[A-Z]{3}$/, 'a currency is three capital letters, such as EUR or USD')
    .optional(),
  /** Added to all costs. */
  markUpPercent: z.number().nonnegative().max(10_000).optional(),
  /** Charged once for each order. */
  setUpCost: z.number().nonnegative().max(1e9).optional(),
  /** For stock that has no price, neither its own nor one in the machine's cutting table. */
  pricePerKg: z.number().nonnegative().max(1e9).optional(),
  /** How much of a kept offcut's value is taken off the material. All of it when left out. */
  offcutCreditPercent: z.number().nonnegative().max(100).optional(),
  /** The shop's name and address, at the head of the customer's page. */
  sender: z.string().max(1000).optional(),
  /** Tax, delivery, how long the prices hold: at the foot of the customer's page. */
  note: z.string().max(4000).optional()
})

export type QuoteTerms = z.output<typeof quoteTermsSchema>
