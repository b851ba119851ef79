/** What a material's name means. `own` is the shop's catalogue, which goes before the built-in one. */
import { BUILT_IN_MATERIALS, DESIGNATIONS, GRADES, PLAIN_METALS } from './built-in'
import { type Material, type Metal, METAL_DENSITIES } from './metals'

/** The names of standards, as in "AISI 304" and "EN AW-5754". */
const STANDARDS = ['aisi', 'astm', 'sae', 'sus', 'uns', 'din', 'enaw', 'aw', 'en', 'aa', 'type']
/** "Stainless steel" and "Galvanised steel" hold the word "steel", so that is tried last. */
const SPECIFIC_FIRST: readonly Metal[] = [
  'stainless',
  'galvanised',
  'aluminium',
  'brass',
  'copper',
  'titanium',
  'steel'
]
const MAX_REMEMBERED_NAMES = 10_000

/** In lower case and without accents. A point stays only between digits, where a comma counts as one. */
function wordsOf(name: string): string[] {
  const plain = name
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .replace(/(?<=\d),(?=\d)/g, '.')
  return plain.match(/(?:[\p{L}\d]|(?<=\d)\.(?=\d))+/gu) ?? []
}

function spellingOf(name: string): string {
  return wordsOf(name).join('')
}

function spellingsOf({ name, aliases }: Material): string[] {
  return [name, ...aliases].map(spellingOf).filter(Boolean)
}

/** Every way to write a built-in material: a grade may have its standard and its metal beside it. */
function indexSpellings(): Map<string, Material> {
  const index = new Map<string, Material>()
  for (const grade of GRADES) {
    const metals = PLAIN_METALS.filter(({ metal }) => metal === grade.metal).flatMap(spellingsOf)
    for (const name of spellingsOf(grade).flatMap((own) => ['', ...STANDARDS].map((standard) => standard + own))) {
      for (const metal of metals) index.set(metal + name, grade).set(name + metal, grade)
      index.set(name, grade)
    }
  }
  for (const material of BUILT_IN_MATERIALS) for (const spelling of spellingsOf(material)) index.set(spelling, material)
  return index
}

let builtInSpellings: Map<string, Material> | undefined

/** The material of which this is the name or an alias. "304 brushed" is not 304: it is another sheet. */
export function findMaterial(name: string | undefined, own: readonly Material[] = []): Material | undefined {
  const spelling = spellingOf(name ?? '')
  if (spelling === '') return undefined
  builtInSpellings ??= indexSpellings()
  const builtIn = builtInSpellings.get(spelling)
  return (
    own.find((material) => spellingsOf(material).includes(spelling)) ??
    (builtIn && own.find((material) => findMaterial(material.name) === builtIn)) ??
    builtIn
  )
}

const keys = new Map<string, string>()

/** Equal for two names of one sheet, and empty for none. The searches ask often, so the answers are kept. */
export function materialKey(name: string | undefined): string {
  if (!name) return ''
  let key = keys.get(name)
  if (key === undefined) {
    if (keys.size >= MAX_REMEMBERED_NAMES) keys.clear()
    key = (findMaterial(name)?.name ?? name).trim().toLowerCase()
    keys.set(name, key)
  }
  return key
}

/** The grade that a longer name holds, as "6061-T6" and "1.4301 2B" do. */
export function gradeOf(name: string | undefined, own: readonly Material[] = []): Material | undefined {
  const whole = findMaterial(name, own)
  if (whole) return whole
  const metal = metalOf(name)
  const named = wordsOf(name ?? '').map((word) => findMaterial(word))
  return named.find((material) => material && GRADES.includes(material) && material.metal === metal)
}

/** Undefined when the name does not tell. */
export function metalOf(name: string | undefined, own: readonly Material[] = []): Metal | undefined {
  const whole = findMaterial(name, own)
  if (whole) return whole.metal
  const words = wordsOf(name ?? '')
  const phrases = words.flatMap((word, index) => [word, word + (words[index + 1] ?? '')])
  const named = phrases.map((phrase) => ({ phrase, metal: findMaterial(phrase)?.metal }))
  const designated = DESIGNATIONS.flatMap(([metal, pattern]) =>
    words.filter((word) => pattern.test(word)).map((phrase) => ({ phrase, metal }))
  )
  // A bare number says least: "Steel 1050" is no aluminium, and "Hardox 430" no stainless.
  const clues = [...named, ...designated].filter(({ metal }) => metal)
  const worded = clues.filter(({ phrase }) => !/^\d+$/.test(phrase))
  return SPECIFIC_FIRST.find((metal) => (worded.length > 0 ? worded : clues).some((clue) => clue.metal === metal))
}

/** In kg/m³. */
export function densityOf(name: string | undefined, own: readonly Material[] = []): number {
  const metal = metalOf(name, own) ?? 'steel'
  const grade = [gradeOf(name, own), gradeOf(name)].find((each) => each?.metal === metal && each.density)
  return grade?.density ?? METAL_DENSITIES[metal]
}

/** The shop's name for what it lists under an alias. Every other name stays as it was written. */
export function shopNameOf(name: string, own: readonly Material[]): string {
  const material = findMaterial(name, own)
  return material && own.includes(material) ? material.name : name
}
