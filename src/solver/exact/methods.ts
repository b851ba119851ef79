import type { Method } from '../method'

export const EXACT_METHODS: readonly Method[] = []
