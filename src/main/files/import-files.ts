import { once } from 'node:events'
import { availableParallelism } from 'node:os'
import { secondsForDwg } from '../../formats/dwg/limits'
import { type DxfOptions, type DxfReading, unreadableDxf } from '../../formats/dxf/reading'
import { drawingFormatOf } from '../../formats/file-kind'
import { readDrawing } from '../../formats/read-drawing'
import { CallThread } from '../workers/call-thread'
import { describeCrash } from '../workers/crash'
import { ByteAllowance } from './byte-allowance'

export interface DxfFile {
  readonly name: string
  readonly bytes: Uint8Array
  readonly options?: DxfOptions
}

type ImportThread = CallThread<{ read(file: DxfFile): DxfReading }>

export interface ImportOptions {
  /** Called as each file is done, in no particular order. */
  readonly onProgress?: (done: number, total: number, reading: DxfReading) => void
  /** Stopping rejects the call with the signal's reason. */
  readonly signal?: AbortSignal
  /** The most threads to use; all cores by default. */
  readonly threads?: number
  /** A file that takes longer is refused. */
  readonly secondsPerFile?: number
}

const SECONDS_PER_FILE = 120

/** Starting a thread costs about as much as reading this many bytes. */
const BYTES_PER_THREAD = 1_000_000

/**
 * Reading takes some twenty times a file's size in memory, and in Electron all threads share one heap of 4 GB. So this
 * holds for all imports together, however many cores there are.
 */
const BYTES_AT_ONCE = 48_000_000
const allowance = new ByteAllowance(BYTES_AT_ONCE)

/** An idle thread does not collect its garbage, so one that has read more than this is ended. */
const LARGE_FILE_BYTES = 4_000_000

/** A DWG file is compressed, to about this fraction of its DXF. */
const DWG_COMPRESSION = 1 / 5

/** Reads drawings on worker threads, and answers in their order. A file that ends its thread is refused alone. */
export async function importDxfFiles(files: readonly DxfFile[], options: ImportOptions = {}): Promise<DxfReading[]> {
  const { onProgress, signal, threads = availableParallelism(), secondsPerFile = SECONDS_PER_FILE } = options
  const readings = new Array<DxfReading>(files.length)
  let [next, done] = [0, 0]

  const runThread = async (): Promise<void> => {
    let worker: ImportThread | undefined
    const endWorker = async (): Promise<void> => {
      await worker?.terminate()
      worker = undefined
    }
    const read = async (file: DxfFile): Promise<DxfReading> => {
      signal?.throwIfAborted()
      const thread = (worker ??= new CallThread('import'))
      try {
        const reading = await readOn(thread, file, secondsFor(file, secondsPerFile), signal)
        if (weightOf(file) > LARGE_FILE_BYTES) await endWorker()
        return reading
      } catch (error) {
        const cause = thread.crash ?? error
        await endWorker()
        signal?.throwIfAborted()
        return failedReading(file.name, cause)
      }
    }
    try {
      while (next < files.length) {
        const index = next++
        readings[index] = await allowance.run(weightOf(files[index]), () => read(files[index]))
        onProgress?.(++done, files.length, readings[index])
      }
    } finally {
      await endWorker()
    }
  }

  const count = Math.min(threads, files.length, 1 + Math.floor(totalBytes(files) / BYTES_PER_THREAD))
  await Promise.all(Array.from({ length: count }, runThread))
  return readings
}

/** For the command line, which has no window to keep responsive: a few files are read sooner without a thread. */
export async function importDxfFilesSoonest(files: readonly DxfFile[], options?: ImportOptions): Promise<DxfReading[]> {
  if (files.length === 0) return []
  if (files.length > 1 && totalBytes(files) > 4 * BYTES_PER_THREAD) return importDxfFiles(files, options)
  // The DWG library has no limits of its own, and only a thread can be stopped.
  if (files.some(({ bytes }) => drawingFormatOf(bytes) === 'dwg')) return importDxfFiles(files, options)
  return Promise.all(
    files.map(({ bytes, name, options }) =>
      readDrawing(bytes, name, options).catch((error) => failedReading(name, error))
    )
  )
}

async function readOn(worker: ImportThread, file: DxfFile, seconds: number, signal?: AbortSignal): Promise<DxfReading> {
  const stop = new AbortController()
  const abort = (): void => stop.abort()
  const timer = setTimeout(abort, 1000 * seconds)
  signal?.addEventListener('abort', abort)
  try {
    // A view would take the whole of its buffer along, and that may hold every file of the import.
    const reading = worker.call('read', { ...file, bytes: new Uint8Array(file.bytes) })
    await Promise.race([reading, once(stop.signal, 'abort')])
    stop.signal.throwIfAborted()
    return await reading
  } catch (error) {
    throw stop.signal.aborted ? new Error(`it took more than ${seconds} s`) : error
  } finally {
    clearTimeout(timer)
    signal?.removeEventListener('abort', abort)
  }
}

function weightOf({ bytes }: DxfFile): number {
  return drawingFormatOf(bytes) === 'dwg' ? Math.ceil(bytes.length / DWG_COMPRESSION) : bytes.length
}

function secondsFor({ bytes }: DxfFile, most: number): number {
  return drawingFormatOf(bytes) === 'dwg' ? Math.min(most, secondsForDwg(bytes.length)) : most
}

function failedReading(name: string, error: unknown): DxfReading {
  return unreadableDxf(name, `${name}: reading it failed: ${describeCrash(error)}`)
}

function totalBytes(files: readonly DxfFile[]): number {
  return files.reduce((sum, file) => sum + file.bytes.length, 0)
}
