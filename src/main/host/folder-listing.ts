import { readdir, stat } from 'node:fs/promises'
import { homedir } from 'node:os'
import { basename, dirname, join } from 'node:path'
import type { FolderEntry, FolderListing } from '../api/messages'
import { diskError, isFolder } from '../files/disk'
import { hasExtension } from './file-names'

const byName = new Intl.Collator(undefined, { numeric: true })

export async function documentsFolder(): Promise<string> {
  const documents = join(homedir(), 'Documents')
  return (await isFolder(documents)) ? documents : homedir()
}

/** The visible subfolders, and the files of these extensions. */
export async function listFolder(folder: string, extensions: readonly string[]): Promise<FolderListing> {
  const entries = await readdir(folder, { withFileTypes: true }).catch((error: unknown) => {
    throw diskError(folder, 'read', error)
  })
  const wanted = entries
    .filter((entry) => !/^[.$]/.test(entry.name) && (!entry.isFile() || hasExtension(entry.name, extensions)))
    .sort((a, b) => byName.compare(a.name, b.name))
  const examined = await Promise.all(
    wanted.map(async ({ name }) => {
      const path = join(folder, name)
      return { name, path, facts: await stat(path).catch(() => undefined) }
    })
  )
  const places = await listPlaces()
  return {
    folder,
    places,
    trail: trailTo(folder, places),
    folders: examined.flatMap(({ facts, ...entry }) => (facts?.isDirectory() ? entry : [])),
    files: examined.flatMap(({ facts, ...entry }) =>
      facts?.isFile() && hasExtension(entry.name, extensions) ? { ...entry, changedAt: facts.mtimeMs } : []
    )
  }
}

function trailTo(folder: string, places: readonly FolderEntry[]): FolderEntry[] {
  const place = places.find(({ path }) => path === folder)
  if (place || dirname(folder) === folder) return [place ?? { name: folder, path: folder }]
  return [...trailTo(dirname(folder), places), { name: basename(folder), path: folder }]
}

async function listPlaces(): Promise<FolderEntry[]> {
  const own = ['Documents', 'Desktop', 'Downloads'].map((name) => ({ name, path: join(homedir(), name) }))
  const places = [...own, { name: 'Home', path: homedir() }, ...(await listDrives())]
  const present = await Promise.all(places.map(({ path }) => isFolder(path)))
  return places.filter((_, index) => present[index])
}

async function listDrives(): Promise<FolderEntry[]> {
  if (process.platform === 'win32') {
    return [...'CDEFGHIJKLMNOPQRSTUVWXYZ'].map((letter) => ({ name: `${letter}:`, path: `${letter}:\\` }))
  }
  const user = basename(homedir())
  const mounts = ['/Volumes', '/mnt', join('/media', user), join('/run/media', user)].map(async (parent) => {
    const names = await readdir(parent).catch(() => [])
    return names.map((name) => ({ name, path: join(parent, name) }))
  })
  return [...(await Promise.all(mounts)).flat(), { name: 'Computer', path: '/' }]
}
