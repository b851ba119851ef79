import { unitsNamed } from '../../model/units'

export const FIELD_LABELS = {
  name: 'Name',
  file: 'DXF file',
  width: 'Width',
  height: 'Height',
  size: 'Width × height',
  units: 'Units',
  quantity: 'Quantity',
  optionalQuantity: 'Optional quantity',
  material: 'Material',
  thickness: 'Thickness',
  margin: 'Margin, all sides',
  leftMargin: 'Left margin',
  rightMargin: 'Right margin',
  topMargin: 'Top margin',
  bottomMargin: 'Bottom margin',
  rotations: 'Rotations',
  rotation0: 'Rotation 0',
  rotation90: 'Rotation 90',
  rotation180: 'Rotation 180',
  rotation270: 'Rotation 270',
  mayMirror: 'May mirror',
  kit: 'Kit',
  precedence: 'Precedence',
  hardPrecedence: 'Hard precedence'
} as const

export type OrderField = keyof typeof FIELD_LABELS
export const ORDER_FIELDS = Object.keys(FIELD_LABELS) as readonly OrderField[]

/** A length is the width or the height, according to the other columns. */
export type Meaning = OrderField | 'length'

const margin = (side: string, others: string): string => `${side}margin margin${side} ${side} ${others}`

/** In the form that `keyOf` gives them. An earlier name column is preferred to a later one. */
const SYNONYMS: Readonly<Record<Meaning, string>> = {
  name:
    'name partname part partnumber partno partnr itemname item teil teilename bezeichnung benennung nom nome nombre ' +
    'naam nazwa piece pieza pezzo наименование деталь 品名 部品名 名称 itemnumber itemno partid article artikel ' +
    'artikelnummer teilenummer code codice component label reference ref description designation descrizione id pos',
  file: 'file dxf dxffile filename dxffilename dxfname path filepath dxfpath drawing drawingfile datei dateiname fichier archivo bestand plik файл',
  width:
    'width w x sizex dimx xsize partwidth blankwidth breite b largeur larghezza ancho anchura breedte szerokosc ширина 幅 宽度',
  height:
    'height h y sizey dimy ysize partheight blankheight hohe hoehe hauteur altezza alto altura hoogte wysokosc высота 高さ 高度',
  length:
    'length l len partlength blanklength lange laenge longueur lunghezza largo longitud lengte dlugosc длина 長さ 长度',
  size: 'size dimensions blanksize wxh lxw abmessung abmessungen dimensioni',
  units: 'units unit einheit unite unita',
  quantity:
    'quantity qty qnty quant q count copies pcs pieces amount demand required requiredquantity qtyrequired ' +
    'totalqty totalquantity qtyreq needed orderquantity orderqty quantityordered qtyordered numberofparts noofparts noofpieces nooff anzahl menge stuck ' +
    'stueck stk stuckzahl stueckzahl quantite qte quantita qta cantidad cant quantidade qtd aantal antal ilosc ' +
    'количество колво 数量',
  optionalQuantity:
    'optionalquantity optionalqty quantityoptional qtyoptional optional optqty optquantity opt optionalcopies filler ' +
    'fillers fillerqty fillerquantity extra extraqty extraquantity fullteile',
  material: 'material mat grade materialgrade alloy werkstoff matiere materiau materiale materiaal материал 材質 材料',
  thickness:
    'thickness thick thk t materialthickness sheetthickness dicke starke staerke blechdicke epaisseur spessore ' +
    'espesor espessura dikte grubosc толщина 板厚 厚度',
  margin: 'margin margins punchmargin punchingmargin rand marge margine margen',
  leftMargin: margin('left', 'marginl randlinks'),
  rightMargin: margin('right', 'marginr randrechts'),
  topMargin: margin('top', 'margint randoben'),
  bottomMargin: margin('bottom', 'marginb randunten'),
  rotations:
    'rotations rotation rotate rot allowedrotations allowrotation canrotate mayrotate angles orientations drehung drehbar rotazione rotazioni',
  rotation0: 'rotation0 rot0',
  rotation90: 'rotation90 rot90',
  rotation180: 'rotation180 rot180',
  rotation270: 'rotation270 rot270',
  mayMirror: 'maymirror allowmirror canmirror mirror flip spiegelbar',
  kit: 'kit kitname kitid kitno assembly baugruppe bausatz',
  precedence: 'precedence precedencelevel level priority prio prioritat priorite priorita precedenza',
  hardPrecedence: 'hardprecedence precedencehard hard'
}

export interface Heading {
  readonly meaning: Meaning
  /** Its place among the synonyms. */
  readonly rank: number
}

const HEADINGS = new Map(
  Object.entries(SYNONYMS).flatMap(([meaning, names]) =>
    names.split(' ').map((name, rank): [string, Heading] => [name, { meaning: meaning as Meaning, rank }])
  )
)

/** A remark in brackets, or a last word such as the unit in "Width in mm" and "width_mm". */
const REMARK = /[([]([^()[\]]*)[)\]]$|(?:[ _]in)?[ _,/-]+([^ _,/()[\]-]+)$|(["”])$/

/** The last word or bracket of a header, which may name its unit. */
export function remarkOf(header: string): string {
  return (REMARK.exec(header)?.slice(1).find(Boolean) ?? '').trim()
}

/** Recognises a column header in any case, with or without accents, punctuation and a unit. */
export function headingOf(header: string): Heading | undefined {
  const whole = HEADINGS.get(keyOf(header))
  if (whole) return whole
  const hasRemark = /[)\]]$/.test(header) || unitsNamed(remarkOf(header))
  return hasRemark ? HEADINGS.get(keyOf(header.replace(REMARK, ''))) : undefined
}

function keyOf(header: string): string {
  return header
    .normalize('NFKD')
    .replace(/[\u0300-\u036f]/g, '')
    .normalize('NFC')
    .toLowerCase()
    .replace('ł', 'l')
    .replace('×', 'x')
    .replace(/[^\p{L}\d]/gu, '')
}
