import { readDrawing } from '../../formats/read-drawing'
import type { DxfFile } from '../files/import-files'
import { answerCalls } from './call-thread'

answerCalls((_name, file) => {
  const { bytes, name, options } = file as DxfFile
  return readDrawing(bytes, name, options)
})
