import type { Method } from '../method'

export const PUNCH_METHODS: readonly Method[] = []
