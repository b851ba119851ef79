/** The materials that need no setting up. Two names are aliases only if a shop would cut both from one sheet. */
import { type Material, type Metal, METAL_NAMES } from './metals'

function material(name: string, metal: Metal, aliases: string, density?: number): Material {
  return { name, metal, aliases: aliases.split(', ').filter(Boolean), density }
}

function plain(metal: Metal, aliases: string): Material {
  return material(METAL_NAMES[metal], metal, aliases)
}

/** Each metal without a grade. These names may also stand before or after a grade, as in "Stainless 304". */
export const PLAIN_METALS: readonly Material[] = [
  plain(
    'steel',
    'Mild steel, Carbon steel, Plain carbon steel, Low carbon steel, Steel mild, Steel carbon, MS, Stahl, Baustahl, ' +
      'Stahlblech, Acier, Acciaio, Acero, Aço, Staal, Stal, Stål, Сталь'
  ),
  plain(
    'galvanised',
    'Galvanized steel, Steel galvanized, Galvanised, Galvanized, Galv, Galva, GI, Verzinkt, Stahl verzinkt, ' +
      'Acier galvanisé, Galvanisé, Zincato, Acciaio zincato, Galvanizado, Acero galvanizado, Ocynk'
  ),
  plain(
    'stainless',
    'Stainless, SS, SST, Inox, Edelstahl, Rostfrei, Niro, Nirosta, VA, RVS, Acier inoxydable, Acier inox, ' +
      'Acciaio inox, Acciaio inossidabile, Acero inoxidable, Acero inox, Aço inox, Stal nierdzewna, Нержавейка, ' +
      'Нержавеющая сталь'
  ),
  plain('aluminium', 'Aluminum, Alu, Alum, Al, Alluminio, Aluminio, Алюминий'),
  plain('brass', 'Messing, Laiton, Ottone, Latón, Mosiądz, Латунь'),
  plain('copper', 'Cu, Kupfer, Cuivre, Rame, Cobre, Koper, Miedź, Медь'),
  plain('titanium', 'Ti, Titan, Titane, Titanio')
]

export const GRADES: readonly Material[] = [
  material('S235', 'steel', 'S235JR, 1.0038, 1.0037, St37, St37-2'),
  material('S275', 'steel', 'S275JR, 1.0044'),
  material('S355', 'steel', 'St52'),
  material('S355J2', 'steel', '1.0577'),
  material('S355MC', 'steel', '1.0976'),
  material('DC01', 'steel', '1.0330, St12'),
  material('DC04', 'steel', '1.0338, St14'),
  material('DD11', 'steel', '1.0332, StW22'),
  material('A36', 'steel', ''),
  material('CRS', 'steel', 'Cold rolled, Cold rolled steel, CR steel'),
  material('HRS', 'steel', 'Hot rolled, Hot rolled steel, HR steel'),
  material('HRPO', 'steel', 'HR P&O, Pickled and oiled'),
  material('DX51D', 'galvanised', 'DX51D+Z, DX51, 1.0226, 1.0917'),
  material('304', 'stainless', '1.4301, X5CrNi18-10, V2A, S30400'),
  material('304L', 'stainless', '1.4307, X2CrNi18-9, S30403'),
  material('316', 'stainless', '1.4401, X5CrNiMo17-12-2, S31600', 8000),
  material('316L', 'stainless', '1.4404, X2CrNiMo17-12-2, S31603', 8000),
  material('316Ti', 'stainless', '1.4571, X6CrNiMoTi17-12-2', 8000),
  material('321', 'stainless', '1.4541, X6CrNiTi18-10'),
  material('430', 'stainless', '1.4016, X6Cr17', 7700),
  material('2205', 'stainless', '1.4462, Duplex 2205', 7800),
  material('1050', 'aluminium', '1050A, Al99.5, 3.0255', 2710),
  material('3003', 'aluminium', 'AlMn1Cu, 3.0517', 2730),
  material('5005', 'aluminium', '5005A, AlMg1, 3.3315', 2700),
  material('5052', 'aluminium', 'AlMg2.5, 3.3523', 2680),
  material('5083', 'aluminium', 'AlMg4.5Mn, AlMg4.5Mn0.7, 3.3547', 2660),
  material('5754', 'aluminium', 'AlMg3, 3.3535', 2670),
  material('6061', 'aluminium', 'AlMg1SiCu, 3.3211'),
  material('6082', 'aluminium', 'AlSi1MgMn, AlMgSi1, 3.2315'),
  material('7075', 'aluminium', 'AlZn5.5MgCu, 3.4365', 2810),
  material('CuZn37', 'brass', 'CW508L, 2.0321, Ms63', 8440),
  material('C260', 'brass', 'C26000, CuZn30, CW505L', 8530),
  material('Cu-ETP', 'copper', 'CW004A, C110, C11000, E-Cu', 8900),
  material('Cu-DHP', 'copper', 'CW024A, C122, C12200, SF-Cu', 8940)
]

export const BUILT_IN_MATERIALS: readonly Material[] = [...PLAIN_METALS, ...GRADES]

/**
 * Designations of grades that are not listed, which still tell the metal: those of EN 10027, EN 573 and EN 1412, and
 * the usual AISI, ASTM, JIS and GB ones. Each is tried on every word of a name.
 */
export const DESIGNATIONS: readonly (readonly [Metal, RegExp])[] = [
  [
    'stainless',
    /^(1\.4[0-9]\d\d|x\d+cr.*|(ss|sus|aisi)?(20[12]|30[1-49]|31[067]|321|347|409|410|420|43[09]|441)(l|ti|s|h|ss)?|v[24]a|duplex|.*(edelstahl|stainless).*|inox.*)$/
  ],
  ['galvanised', /^(dx5\dd.*|s\d{3}gd.*|g[69]0|z\d{3}|sgcc|secc|galvan.*|.*verzinkt.*|sendzimir|zintec|aluzinc)$/],
  [
    'aluminium',
    /^(al(mg|mn|si|cu|zn|99).*|3\.[0-4]\d{3}|(al|aa|aw|a)?(1100|2024|300[345]|3105|50[058]\d|5251|5454|5754|60[68]\d|70[27]\d)([ht]\d+|o|p)?|aw\d{4}.*|alumin[iu]+m.*|alublech)$/
  ],
  ['brass', /^(cuzn.*|cw[5-7]\d\d[a-z]|c[23]\d\d(00)?|messing.*)$/],
  ['copper', /^(cw0\d\d[a-z]|c1\d\d(00)?|kupfer.*)$/],
  ['titanium', /^(ti6al4v|3\.7\d{3})$/],
  [
    'steel',
    /^(1\.[0-378]\d{3}|[spe]\d{3}([jkmnqg].*)?|d[cd]\d\d.*|st\d\d.*|c[1-6][05]e?|a(36|500|51[46]|572|588|1008|1011)|10(08|10|18|20|45)|41[34]0|ar[45]\d0|q[23]\d5[a-d]?|ss400|spcc|sphc|cr4|hardox.*|corten.*|domex.*|strenx.*|.*stahl.*)$/
  ]
]
