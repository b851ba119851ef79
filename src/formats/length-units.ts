export { MILLIMETRES_PER, UNIT_NAMES, UNITS, type Units } from '../model/units'
