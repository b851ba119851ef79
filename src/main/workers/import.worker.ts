import { parentPort } from 'node:worker_threads'
import { readDxf } from '../../formats/dxf/read-dxf'
import type { DxfFile } from '../files/import-files'

parentPort?.on('message', ({ bytes, name, options }: DxfFile) => parentPort?.postMessage(readDxf(bytes, name, options)))
