/** How the name in a row leads to a drawing file. */
import { DRAWING_EXTENSIONS, formatRankOf, isDrawingName } from '../file-kind'
import { baseNameOf } from '../file-names'

/** The CAD system's own file, beside which its flat pattern was saved under the same name. */
const MODEL_EXTENSION = /\.(ipt|iam|sldprt|sldasm|par|psm|prt|f3d|catpart|fcstd|skp)$/i
/** Fusion's "Side v3" and "Side v3:1". */
const VERSION = / v\d+(:\d+)?$|:\d+$/

/** What to look for, in this order. `others` are the row's further names, which a file's own extension makes needless. */
export function drawingNamesOf(first: string, others: readonly string[]): string[] {
  if (isDrawingName(first)) return [first]
  const names = [first, ...others].map((name) => name.replace(MODEL_EXTENSION, ''))
  return [...new Set([...names, ...names.map((name) => name.replace(VERSION, ''))])].filter(Boolean)
}

/**
 * Finds the file that a row names among `paths`, forgiving case, backslashes, a missing extension and missing folders.
 * Undefined when there is none, or no single best one.
 */
export function matchFile(wanted: string, paths: readonly string[]): string | undefined {
  const stepsOf = (path: string): string[] =>
    path
      .normalize('NFC')
      .toLowerCase()
      .split(/[\\/]+/)
      .reverse()
  const [name, ...folders] = stepsOf(wanted).filter((step) => !/^\.{1,2}$/.test(step))
  // An absolute path comes from another computer, so its folders say little. Those of a relative one must agree.
  const isAbsolute = /^([a-z]:|[\\/])/i.test(wanted)
  const scoreOf = (path: string): number => {
    const [ownName, ...ownFolders] = stepsOf(path)
    if (ownName !== name && !DRAWING_EXTENSIONS.some((extension) => ownName === name + extension)) return 0
    const differing = ownFolders.findIndex((folder, index) => folder !== folders[index])
    const shared = differing < 0 ? ownFolders.length : differing
    if (differing >= 0 && differing < folders.length && !isAbsolute) return 0
    const wholePath = shared === folders.length && shared === ownFolders.length
    const laterFormat = Math.max(0, formatRankOf(path)) / DRAWING_EXTENSIONS.length
    return (
      1 - laterFormat + 4 * shared + (wholePath ? 2 : 0) + (baseNameOf(path).startsWith(baseNameOf(wanted)) ? 1 : 0)
    )
  }
  const found = paths.map((path) => ({ path, score: scoreOf(path) })).filter(({ score }) => score > 0)
  const [best, second] = found.sort((a, b) => b.score - a.score)
  return best && best.score !== second?.score ? best.path : undefined
}

/** `matchFile` for many names among the same paths, each of which is tried only against its namesakes. */
export function fileMatcher(paths: readonly string[]): (wanted: string) => string | undefined {
  const keyOf = (path: string): string => baseNameOf(path).normalize('NFC').toLowerCase().split('.')[0]
  const namesakes = new Map<string, string[]>()
  for (const path of paths) {
    if (!namesakes.has(keyOf(path))) namesakes.set(keyOf(path), [])
    namesakes.get(keyOf(path))?.push(path)
  }
  return (wanted) => matchFile(wanted, namesakes.get(keyOf(wanted)) ?? [])
}
