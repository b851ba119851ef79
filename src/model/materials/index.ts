/** The catalogue of materials. A part or a sheet keeps the name that it was given; this says what the name means. */
export { BUILT_IN_MATERIALS } from './built-in'
export * from './gauges'
export * from './lookup'
export * from './metals'
export * from './thickness'
export * from './shop'
