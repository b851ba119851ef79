import { shallowRef } from 'vue'
import type { Material } from '../model/materials'

/** The library's own materials, for the fields that know no store. The library's store keeps them current. */
export const shopMaterials = shallowRef<readonly Material[]>([])
