import { readDxf } from '../../formats/dxf/read-dxf'
import type { DxfFile } from '../files/import-files'
import { answerCalls } from './call-thread'

answerCalls((_name, file) => {
  const { bytes, name, options } = file as DxfFile
  return readDxf(bytes, name, options)
})
