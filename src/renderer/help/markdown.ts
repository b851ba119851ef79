/** Markdown as elements. No HTML is ever parsed, and only links to other pages of the manual lead anywhere. */
import type { MarkedToken, Token } from 'marked'
import { h, type VNodeChild } from 'vue'
import { anchorOf, isPage } from './pages'

type Follow = (page: string | undefined, anchor: string | undefined) => void

export function renderMarkdown(tokens: readonly Token[], follow: Follow): VNodeChild[] {
  return tokens.map((token) => render(token as MarkedToken, follow))
}

function render(token: MarkedToken, follow: Follow): VNodeChild {
  const within = (tokens: readonly Token[]): VNodeChild[] => renderMarkdown(tokens, follow)
  switch (token.type) {
    case 'heading':
      // The dialog's own title is of the second rank.
      return h(`h${Math.min(6, token.depth + 2)}`, { 'data-anchor': anchorOf(token.text) }, within(token.tokens))
    case 'paragraph':
      return h('p', within(token.tokens))
    case 'strong':
    case 'em':
    case 'blockquote':
      return h(token.type, within(token.tokens))
    case 'codespan':
      return h('code', token.text)
    case 'code':
      return h('pre', token.text)
    case 'list':
      return h(
        token.ordered ? 'ol' : 'ul',
        token.items.map((item) => h('li', within(item.tokens)))
      )
    case 'table':
      return h('table', [
        h(
          'thead',
          h(
            'tr',
            token.header.map((cell) => h('th', within(cell.tokens)))
          )
        ),
        h(
          'tbody',
          token.rows.map((row) =>
            h(
              'tr',
              row.map((cell) => h('td', within(cell.tokens)))
            )
          )
        )
      ])
    case 'link': {
      const [page, anchor] = token.href.split('#')
      if (page && !isPage(page)) return within(token.tokens)
      const onClick = (event: Event): void => {
        event.preventDefault()
        follow(page || undefined, anchor)
      }
      return h('a', { href: '#', onClick }, within(token.tokens))
    }
    case 'text':
      return token.tokens ? within(token.tokens) : token.text
    case 'escape':
      return token.text
    default:
      return undefined
  }
}
