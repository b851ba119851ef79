import type { Method } from '../method'

export const SHAPE_METHODS: readonly Method[] = []
