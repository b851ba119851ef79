/** The words of column headers, as `keyOf` gives them: in lower case, without accents, spaces or punctuation. */
import type { OrderField } from './fields'

/** A length or a depth is the width, the height or the thickness, according to the other columns. */
export type Meaning = OrderField | 'length' | 'depth'

const margin = (side: string, others: string): string => `${side}margin margin${side} ${side} ${others}`
const tool = (side: string, german: string): string => `${side}tool tool${side} ${side}punch werkzeug${german}`

/** An earlier name, file or material column is preferred to a later one. */
export const SYNONYMS: Readonly<Record<Meaning, string>> = {
  name:
    'name partname part partnumber partno partnr itemname item teil teilename bezeichnung benennung nom nome nombre ' +
    'naam nazwa piece pieza pezzo наименование деталь 品名 部品名 名称 componentname bauteilname nomdelapiece ' +
    'nombredelapieza nomeparte nazev nev namn navn nimi 零件名称 bauteilnummer bauteil numerodepiece numerodelapiece ' +
    'nodepiece ndepiece numerodepieza nodepieza ndepieza numeroparte numparte numerodapeca nodapeca numerczesci ' +
    'cislosoucasti onderdeelnummer обозначение 部品番号 零件号 零件代号 itemnumber itemno partid article artikel ' +
    'artikelnummer artikelnr teilenummer teilenr sachnummer code codice codigo component label reference ref ' +
    'description designation descrizione beschreibung descripcion designacion descricao designacao denominazione ' +
    'omschrijving opis popis название id pos',
  file:
    'file dxf dxffile filename dxffilename dxfname path filepath dxfpath drawing drawingfile datei dateiname fichier ' +
    'archivo bestand plik файл swfilename nomdefichier nomdufichier nombredearchivo nombredelarchivo nomefile ' +
    'nomedoarquivo bestandsnaam nazwapliku имяфайла ファイル名 文件名',
  libraryPart: 'librarypart library libraryname bibliotheksteil',
  width:
    'width w x sizex dimx xsize partwidth blankwidth breite b largeur larghezza ancho anchura breedte szerokosc ' +
    'ширина 幅 宽度 largura sirka szelesseg bredd bredde leveys',
  height:
    'height h y sizey dimy ysize partheight blankheight hohe hoehe hauteur altezza alto altura hoogte wysokosc ' +
    'высота 高さ 高度 vyska magassag',
  length:
    'length l len partlength blanklength lange laenge longueur lunghezza largo longitud lengte dlugosc длина 長さ 长度 ' +
    'comprimento delka hosszusag hossz langd lengde pituus',
  depth: 'depth z sizez dimz zsize tiefe profondeur profondita profundidad',
  size: 'size dimensions blanksize wxh lxw abmessung abmessungen dimensioni lxwxt lxbxh lxb dimensiones medidas wymiary',
  units: 'units unit einheit unite unita',
  quantity:
    'quantity qty qnty quant q count copies pcs pieces amount demand required requiredquantity qtyrequired qtyreq ' +
    'needed ordered orderquantity orderqty quantityordered qtyordered numberofparts noofparts noofpieces nooff ' +
    'anzahl anz menge bestellmenge stuck stueck stk stuckzahl stueckzahl quantite qte quantita qta cantidad cant uds ' +
    'unidades piezas pezzi quantidade qtd qtde aantal antal antall ilosc szt mnozstvi pocet ks mennyiseg darab db ' +
    'maara kpl adet количество колво кол 数量 個数 수량',
  totalQuantity: 'totalqty totalquantity qtytotal quantitytotal gesamtmenge gesamtanzahl quantitetotale cantidadtotal',
  optionalQuantity:
    'optionalquantity optionalqty quantityoptional qtyoptional optional optqty optquantity opt optionalcopies filler ' +
    'fillers fillerqty fillerquantity extra extraqty extraquantity fullteile',
  material:
    'material mat grade materialgrade alloy werkstoff matiere materiau materiale materiaal материал 材質 材料 材质 ' +
    'matl materia materialu materialy anyag materiaali malzeme материала 재질',
  thickness:
    'thickness thick thk t materialthickness sheetthickness dicke starke staerke blechdicke epaisseur spessore ' +
    'espesor espessura dikte grubosc толщина 板厚 厚度 厚さ grosor tloustka vastagsag tjocklek tykkelse paksuus 두께',
  gauge: 'gauge ga gage guage swg calibre',
  order:
    'order ordernumber orderno ordernr orderid salesorder workorder purchaseorder po ponumber pono jobnumber jobno ' +
    'auftrag auftragsnummer auftragsnr bestellnummer bestellung commande nodecommande ndecommande ordine commessa ' +
    'pedido zamowienie заказ 注文番号 订单号',
  customer: 'customer customername client clientname kunde kundenname cliente klant klient заказчик клиент 顧客 客户',
  due:
    'due duedate datedue dueby deliverydate delivery deadline shipdate needby neededby requiredby requireddate ' +
    'daterequired termin liefertermin lieferdatum fallig echeance delai datedelivraison livraison scadenza consegna ' +
    'dataconsegna datadiconsegna entrega fechadeentrega fechaentrega leverdatum срок 納期 交期',
  position:
    'no nr n position posnr positionsnummer objekt noarticle narticle nodarticle nodeelemento ndeelemento elemento ' +
    'numarticolo nodoitem поз позиция',
  level: 'bomlevel assemblylevel indentlevel lvl stufe ebene niveau livello nivel уровень',
  source: 'bomstructure makebuy makeorbuy stucklistenstruktur structuredelanomenclature',
  margin: 'margin margins punchmargin punchingmargin rand marge margine margen',
  leftMargin: margin('left', 'marginl randlinks'),
  rightMargin: margin('right', 'marginr randrechts'),
  topMargin: margin('top', 'margint randoben'),
  bottomMargin: margin('bottom', 'marginb randunten'),
  tools: 'tool tools punchtool punchtools tooling werkzeug werkzeuge stempel outil utensile herramienta',
  leftTool: tool('left', 'links'),
  rightTool: tool('right', 'rechts'),
  topTool: tool('top', 'oben'),
  bottomTool: tool('bottom', 'unten'),
  rotations:
    'rotations rotation rotate rot allowedrotations allowrotation canrotate mayrotate angles orientations drehung ' +
    'drehbar rotazione rotazioni',
  rotation0: 'rotation0 rot0',
  rotation90: 'rotation90 rot90',
  rotation180: 'rotation180 rot180',
  rotation270: 'rotation270 rot270',
  mayMirror: 'maymirror allowmirror canmirror mirror flip spiegelbar spiegeln miroir',
  oppositeHand: 'oppositehand opphand mirrored mirrorimage gespiegelt spiegelbildlich specchiato',
  kit: 'kit kitname kitid kitno assembly baugruppe bausatz',
  precedence: 'precedence precedencelevel level priority prio prioritat priorite priorita precedenza',
  hardPrecedence: 'hardprecedence precedencehard hard'
}

/** Headers that name a part when nothing better does, and as often only number the rows. */
export const ROW_NUMBERS = ['item', 'itemnumber', 'itemno', 'id', 'pos', 'article']

/** Headers that may allow a part to be turned over, or may order its opposite hand. */
export const DOUBTFUL_MIRRORS = ['mirror', 'flip', 'spiegeln', 'miroir']

export const JOINING_WORDS = 'of the des der de du la le del della dello di da do d van'

const FINISHED = 'finished final net fertig capable finie fini finita finito acabado acabada netto чистовая'
const RAW = 'raw rough gross cutting cut roh zuschnitt brutto debit brute brut grezza grezzo bruto bruta ruw черновая'
const FLAT =
  'boundingbox bounding bbox flatpattern flat extents blank unfolded developed overall sw begrenzungsrahmens ' +
  'begrenzungsrahmen rahmen abwicklungs abwicklung flancdetole deplie developpee developpe cubedevisualisation ' +
  'boitedencombrement cuadrodelimitador envolvente desarrollo bordoesterno riquadrodidelimitazione sviluppo ' +
  'caixadelimitadora граничнойрамки развертки 边界框 境界ボックスの'
const SHEET =
  'sheetmetal sheet plate metal material stock nominal blech tolerie tole lamiera chapametalica chapa plaat blachy ' +
  'листовогометалла листа 钣金 板金の sw'

/**
 * Words that CAD systems put before or after a header's main word, as in "Bounding Box Length" and "Épaisseur débit".
 * With a `lesser` one the column counts only if there is no other.
 */
export const QUALIFIERS: Readonly<Partial<Record<Meaning, { readonly plain: string; readonly lesser: string }>>> = {
  length: { plain: `${FLAT} ${FINISHED} part`, lesser: RAW },
  width: { plain: `${FLAT} ${FINISHED} part`, lesser: RAW },
  height: { plain: `${FLAT} ${FINISHED} part`, lesser: RAW },
  thickness: { plain: `${SHEET} ${FINISHED} part`, lesser: RAW },
  gauge: { plain: SHEET, lesser: 'thickness' },
  material: {
    plain: 'name nom nombre nome naam nazwa nazev название наименование physical sheet part sw',
    lesser: 'type typ tipo rodzaj тип description beschreibung spec code'
  },
  quantity: {
    plain: 'item element objekt article elementos elemento part parts default standard defaut',
    lesser: 'unit'
  }
}

/** What a name such as "Flat Pattern Length" says: the sides are those of a box around a drawn part. */
export const BOX_WORDS = FLAT

/** Headers of columns that hold numbers which are no quantity and no thickness. */
export const OTHER_FIGURES =
  /price|cost|value|preis|kosten|prix|prezzo|precio|цена|weight|mass|gewicht|poids|peso|масса|area|flache|surface|volum|dens|dichte|rev|index|version|bend|biegung|hole|pierce|cutout|radius|kfactor|time|zeit|year|date|datum|line|row|page|seq|stock|lager|number|nummer|note|remark|comment|bemerk|toler|colou?r|ral|perimeter|length|width|lange|breite/

export const PRICES = /price|cost|rate|preis|prix|prezzo|precio/

/** "Bend count" is no quantity. */
export const COUNTS_OF_FEATURES = /bend|biegung|hole|pierce|cutout|contour|stock|lager/
