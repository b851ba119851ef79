/** Lengths are millimetres everywhere inside. These read and write them in the units that people use. */
export * from './format'
export * from './length-units'
export * from './messages'
export * from './typed-length'
export * from './typed-number'
