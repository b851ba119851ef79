import type { LayerRole } from '../reading'

export interface NameGuess {
  readonly role: LayerRole
  readonly reason: string
  /** The name has other uses too, so the planner is told what was not cut. */
  readonly doubtful?: boolean
}

/** Each alternative must be a whole word of the name, so that "Bendix" and "Denmark" mean nothing. */
function words(alternatives: string): RegExp {
  return new RegExp(`(^| )(${alternatives}) ?(lines?|linien?|layer)?( |$)`, 'u')
}

const INNER_WORDS = 'holes?|inner|interior|inside|internal|innen\\S*|bohr\\S*|locher|fori|trous'
const INNER_CUTS = words(INNER_WORDS)

/** The first rule that matches decides. They cover Inventor, SolidWorks, Fusion, Onshape and Solid Edge. */
const RULES: readonly (readonly [RegExp, NameGuess])[] = [
  [words('(no|not|non|dont) ?cut|defpoints'), { role: 'ignore', reason: 'named as not to be cut' }],
  [words('reliefs?'), { role: 'cut', reason: 'named as a cut' }],
  [
    words(
      'tangents?|tangente\\S*|(bend ?)?extents?|(bend|biege) ?(zonen?|areas?|regions?)|mou?ld ?lines?|bounding ?box'
    ),
    { role: 'ignore', reason: 'named as tangent or extent lines' }
  ],
  [/^iv (arc cent|tool cent|roll)/, { role: 'ignore', reason: 'a helper layer of Inventor' }],
  // Profiles on the upper face stay marks, because shops draw what is to be etched as shallow features.
  [/^iv (altrep|feature profiles down)/, { role: 'form', reason: 'a forming layer of Inventor', doubtful: true }],
  [/^iv (feature|unconsumed)/, { role: 'mark', reason: 'a feature layer of Inventor', doubtful: true }],
  [
    words(
      '(up|down)?bend(s|ing|up|down)?|fold(s|ing)?|creases?|(up|down) center|bieg\\S*|(ab)?kant(ung|linie)\\S*|' +
        'pli(s|age|egues?)?|pieg\\S+|plegado|doblez|doblado|dobras?|buig\\S*|zetlijn\\S*|bock(ning)?|giecie|ohyb\\S*|' +
        'bukum|с?гиб\\S*|\\S*(曲げ|折弯|折彎|절곡)\\S*'
    ),
    { role: 'bend', reason: 'named as bend lines' }
  ],
  [
    words(
      'mark(s|ing|ings)?(?<!cent(er|re) marks?)|etch(ed|ing)?|engrav\\S*|scrib\\S*|scor(e|ing)|grav[uiea]\\S*|grawer\\S*|' +
        'markier\\S*|marquage|marca(tura|do)|incision\\S|grabado|signier\\S*|грав\\S*|марк\\S*|\\S*(ケガキ|刻印|打标)\\S*'
    ),
    { role: 'mark', reason: 'named as marking' }
  ],
  [words('slits?|slitting|lanc(es?|ing)'), { role: 'slit', reason: 'named as slits' }],
  [
    words(`cut(s|ting|outs?)?|outer|outlines?|profiles?|contours?|\\S*kontur\\S*|aussen\\S*|${INNER_WORDS}`),
    { role: 'cut', reason: 'named as a cut' }
  ],
  [
    words('form(s|ing|ed)|form ?tools?|louv(re|er)s?|emboss\\S*|dimples?|umform\\S*|pragung\\S*|sicken?|kiemen?'),
    { role: 'form', reason: 'named as forming', doubtful: true }
  ],
  [words('texts?|texte|labels?|beschriftung'), { role: 'mark', reason: 'named as text', doubtful: true }],
  [
    words(
      'dims?|dimensions?|annot\\S*|notes?|hatch\\S*|construction|hidden|cent(er|re)s? ?(marks?)?|axis|axes|viewports?|' +
        'title ?(blocks?)?|borders?|bema(ss|ß)ung\\S*|schriftfeld|mittel|hilfs|cartouche|cartiglio|cotes|cotas|размер\\S*'
    ),
    { role: 'ignore', reason: 'named as annotation', doubtful: true }
  ],
  [
    /^((drawing|sheet) ?)?(frame|format)$|^(sheet|stock|(zeichnungs)?rahmen|cadre|рамка)$/,
    { role: 'ignore', reason: 'named as a frame', doubtful: true }
  ]
]

export function guessByName(layer: string): NameGuess | undefined {
  const name = wordsOf(layer)
  return RULES.find(([pattern]) => pattern.test(name))?.[1]
}

const FRAME_NAME = words(
  'title ?(blocks?)?|borders?|frame|format|\\S*rahmen|schriftfeld|cadre|cartouche|cartiglio|рамка'
)

export function namesFrame(layer: string): boolean {
  return FRAME_NAME.test(wordsOf(layer))
}

/** Such a layer needs an outline from another one. */
export function namesInnerCuts(layer: string): boolean {
  return INNER_CUTS.test(wordsOf(layer))
}

/** "IV_BendDown2" becomes "iv bend down". */
export function wordsOf(name: string): string {
  return name
    .normalize('NFKD')
    .replace(/[\u0300-\u036f]/g, '')
    .normalize('NFC')
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .replace(/\P{L}+/gu, ' ')
    .trim()
    .toLowerCase()
}
