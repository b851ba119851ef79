import { type DxfOptions, type DxfReading, unreadableDxf } from './dxf/reading'
import { problemOf, Refusal } from './dxf/refusal'
import { describeForeignFile, type DrawingFormat, drawingFormatOf, MAX_FILE_BYTES, TOO_LARGE } from './file-kind'

/** Returns a refusal as the reading's `problem`, or throws it as a `Refusal`. */
type Reader = (bytes: Uint8Array, file: string, options: DxfOptions) => DxfReading

/** Each reader and its libraries are loaded when the first file of its format arrives. */
const READERS: Readonly<Record<DrawingFormat, () => Promise<Reader>>> = {
  dxf: async () => (await import('./dxf/read-dxf')).readDxf,
  dwg: async () => (await import('./dwg/read-dwg')).readDwg,
  step: async () => (await import('./step/read-step')).readStep,
  svg: async () => (await import('./svg/read-svg')).readSvg
}

/** Reads the parts of a DXF, DWG, STEP or SVG file. A file that is refused comes back with its `problem`. */
export async function readDrawing(bytes: Uint8Array, file: string, options: DxfOptions = {}): Promise<DxfReading> {
  const format = drawingFormatOf(bytes) ?? explainingFormat(bytes, file)
  const read = await READERS[format]()
  try {
    if (bytes.length > MAX_FILE_BYTES) throw new Refusal(TOO_LARGE)
    return { ...read(bytes, file, options), format }
  } catch (error) {
    const problem = problemOf(error, file)
    return { ...unreadableDxf(file, problem.message), problem, format }
  }
}

/** The reader that best explains a file which starts like no drawing. */
function explainingFormat(bytes: Uint8Array, file: string): DrawingFormat {
  if (describeForeignFile(bytes)) return 'dxf'
  return /\.ste?p$/i.test(file) ? 'step' : /\.svg$/i.test(file) ? 'svg' : 'dxf'
}
