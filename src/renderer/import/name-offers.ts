import { factsInName, type NameFacts } from '../../formats/file-name-facts'
import type { ReviewedFile } from '../stores/drawings'

/** What a file's name says beyond what is set for it. A STEP model's measured thickness is not overruled. */
export function offerOf(file: ReviewedFile, withQuantity: boolean): NameFacts | undefined {
  if (!file.reading || file.reading.problem) return undefined
  const { quantity, material, thickness } = factsInName(file.name)
  const isMeasured = file.reading.parts.some((part) => part.thickness !== undefined)
  const offer = {
    ...(withQuantity && file.quantity === 1 && quantity && quantity > 1 && { quantity }),
    ...(!file.material && material && { material }),
    ...(!file.thickness && !isMeasured && thickness && { thickness })
  }
  return Object.keys(offer).length > 0 ? offer : undefined
}
