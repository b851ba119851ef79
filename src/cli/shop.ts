import { existsSync } from 'node:fs'
import type { Shop, ShopSource } from '../main/files/shop'
import { libraryFolder } from '../main/home-folder'
import { libraryPath } from '../main/library/names'
import { messageOf } from '../model/input-error'
import { say } from './terminal'

/** The window's library, read once and only on demand. One that cannot be read is said, and done without. */
export function shopLibrary(): ShopSource {
  let reading: Promise<Shop | undefined> | undefined
  return () => (reading ??= read(libraryPath(libraryFolder())))
}

async function read(path: string): Promise<Shop | undefined> {
  if (!existsSync(path)) return undefined
  try {
    const { readShop } = await import('../main/library/read-shop')
    return readShop(path)
  } catch (error) {
    say(`${path}: The library cannot be read, so its parts and materials are not used: ${messageOf(error)}`)
    return undefined
  }
}
