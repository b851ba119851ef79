import { readdir } from 'node:fs/promises'
import { basename, dirname, join, resolve } from 'node:path'

/** The names in a folder, and the same by their folded form. */
interface Listing {
  readonly names: ReadonlySet<string>
  readonly byFolded: ReadonlyMap<string, string>
}

const folded = (name: string): string => name.normalize().toLowerCase()

/**
 * Tells whether two paths are one file. `Door.DXF` and `door.dxf` are on Windows, macOS and most memory sticks, and are
 * not on Linux, so the folder is asked. File ids would not do: some network drives give every file the same.
 */
export class DiskSpelling {
  private readonly listings = new Map<string, Promise<Listing>>()

  /** The whole path of an existing file, as its folders spell it. */
  async of(path: string): Promise<string> {
    const whole = resolve(path)
    // A drive's letter or a server's name.
    if (dirname(whole) === whole) return whole.toUpperCase()
    const folder = await this.of(dirname(whole))
    const { names, byFolded } = await this.listingOf(folder)
    const name = basename(whole)
    return join(folder, names.has(name) ? name : (byFolded.get(folded(name)) ?? name))
  }

  private listingOf(folder: string): Promise<Listing> {
    const listing = this.listings.get(folder) ?? list(folder)
    this.listings.set(folder, listing)
    return listing
  }
}

async function list(folder: string): Promise<Listing> {
  const names = await readdir(folder).catch(() => [])
  return { names: new Set(names), byFolded: new Map(names.map((name) => [folded(name), name])) }
}
