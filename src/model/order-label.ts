import type { Order } from './part'

/** "4711, Acme", or what is known of that. */
export function orderLabel(order: Order | undefined): string {
  return [order?.number?.trim(), order?.customer?.trim()].filter(Boolean).join(', ')
}
