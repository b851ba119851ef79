import { lexer, type Token } from 'marked'

const FOLDER = '../../../docs/'

/** The manual is bundled with the window, since a shop PC may be offline. Each page is fetched when it is opened. */
const PAGES = import.meta.glob<string>('../../../docs/*.md', { query: '?raw', import: 'default' })

export const GUIDE = 'guide.md'

export function isPage(name: string): boolean {
  return FOLDER + name in PAGES
}

export async function readPage(name: string): Promise<Token[]> {
  return lexer(await PAGES[FOLDER + name]())
}

/** As the links between the pages name a heading. */
export function anchorOf(heading: string): string {
  return heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} -]/gu, '')
    .replaceAll(' ', '-')
}
