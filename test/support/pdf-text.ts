/** Reads back the text of a PDF that PDFKit wrote, with no outside program. */
import { inflateSync } from 'node:zlib'

/** A line for each piece of text, and a list of lines for each page. */
export function pdfPages(bytes: Uint8Array): string[][] {
  const file = Buffer.from(bytes).toString('latin1')
  const objects = new Map([...file.matchAll(/^(\d+) 0 obj\n(.*?)\nendobj\n/gms)].map(([, id, body]) => [id, body]))
  const linked = (body: string, key: string): string => objects.get(new RegExp(`/${key} (\\d+) 0 R`).exec(body)![1])!
  const streamOf = (body: string): string =>
    inflateSync(Buffer.from(/\nstream\n(.*)\nendstream/s.exec(body)![1], 'latin1')).toString('latin1')
  const lettersOf = (font: string): string[] =>
    [...streamOf(linked(font, 'ToUnicode')).matchAll(/\[(.*?)\]/gs)]
      .flatMap(([, list]) => [...list.matchAll(/<([\da-f ]+)>/g)])
      .map(([, codes]) => String.fromCharCode(...codes.split(' ').map((code) => parseInt(code, 16))))
  return [...objects.values()]
    .filter((body) => body.includes('/Type /Page\n'))
    .map((page) => {
      const resources = linked(page, 'Resources')
      const names = resources.match(/(?<=\/)F\d+/g) ?? []
      const fonts = new Map(names.map((name) => [name, lettersOf(linked(resources, name))]))
      return [...streamOf(linked(page, 'Contents')).matchAll(/\/(F\d+) [\d.]+ Tf\n(.*?)\nET/gs)].map(
        ([, font, shown]) =>
          [...shown.matchAll(/<([\da-f]+)>/g)]
            .flatMap(([, glyphs]) => glyphs.match(/.{4}/g)!)
            .map((glyph) => fonts.get(font)![parseInt(glyph, 16)])
            .join('')
            .replace(/\s+/g, ' ')
            .trim()
      )
    })
}

export function pdfText(bytes: Uint8Array): string {
  return pdfPages(bytes).flat().join('\n')
}
