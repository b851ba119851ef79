/** SVG at full size, one unit to the millimetre, with a group for each layer. */
import { boxHeight, boxWidth } from '../../geometry/box'
import { decimal } from '../plain-text'
import type { Caption, Layer, Picture } from './picture'
import { CAPITAL_HEIGHT, LAYER_COLOURS, partFills, pathData, shapeData, SHEET_FILL } from './style'

/** As a share of the sheet's longer side, so that lines show when the whole sheet is in view. */
const LINE_SHARE = 1 / 2500

export function writeSvg(picture: Picture): string {
  const { box, sheet, parts } = picture
  const [width, height] = [boxWidth(box), boxHeight(box)].map(number)
  const line = LINE_SHARE * Math.max(boxWidth(box), boxHeight(box))
  const fills = partFills(parts)
  const layers = new Set([...picture.strokes, ...picture.captions].map(({ layer }) => layer))
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}mm" height="${height}mm" viewBox="${number(box.minX)} ${number(-box.maxY)} ${width} ${height}" fill-rule="evenodd" stroke-width="${number(line)}" stroke-linejoin="round" font-family="sans-serif">`,
    `<title>${escaped(picture.title)}</title>`,
    `<g id="SHEET" stroke="${LAYER_COLOURS.SHEET}" fill="${SHEET_FILL}"><path d="${shapeData(sheet)}"/></g>`,
    `<g id="CUT" stroke="${LAYER_COLOURS.CUT}">`,
    ...parts.map(
      ({ id, name, shape }) =>
        `<path fill="${fills.get(id)}" d="${shapeData(shape)}"><title>${escaped(name)}</title></path>`
    ),
    ...strokeElements(picture, 'CUT'),
    '</g>',
    ...[...layers].filter((layer) => layer !== 'CUT').flatMap((layer) => layerGroup(picture, layer, line)),
    '</svg>\n'
  ].join('\n')
}

function layerGroup(picture: Picture, layer: Layer, line: number): string[] {
  const dashes = layer === 'BEND' ? ` stroke-dasharray="${number(6 * line)} ${number(4 * line)}"` : ''
  return [
    `<g id="${layer}" stroke="${LAYER_COLOURS[layer]}" fill="${LAYER_COLOURS[layer]}"${dashes}>`,
    ...strokeElements(picture, layer),
    ...picture.captions.filter((caption) => caption.layer === layer).map(textElement),
    '</g>'
  ]
}

function strokeElements({ strokes }: Picture, layer: Layer): string[] {
  return strokes
    .filter((stroke) => stroke.layer === layer)
    .map(({ vertices, closed }) => `<path fill="none" d="${pathData(vertices, closed)}"/>`)
}

function textElement({ text, x, y, height, rotation, centred }: Caption): string {
  const place = `translate(${number(x)} ${number(-y)})${rotation === 0 ? '' : ` rotate(${number(-rotation)})`}`
  const anchor = centred ? ` text-anchor="middle" y="${number(height / 2)}"` : ''
  return `<text stroke="none" transform="${place}" font-size="${number(height / CAPITAL_HEIGHT)}"${anchor}>${escaped(text)}</text>`
}

function number(value: number): string {
  return decimal(value, 4)
}

function escaped(text: string): string {
  return text.replace(/[&<>"']/g, (letter) => `&#${letter.charCodeAt(0)};`)
}
