import { defineStore } from 'pinia'
import { computed, ref, shallowRef } from 'vue'
import { type DxfOptions, type DxfReading, type LayerProfile, unreadableDxf } from '../../formats/dxf/reading'
import { messageOf } from '../../model/input-error'
import { host, type NamedLayerProfile } from '../host'
import { colourKey, optionsOfProfile } from '../import/roles'
import { inRuns, type Upload } from '../import/sorting-files'
import { changed, without } from '../lists'
import { useSettings } from './settings'

export interface ReviewedFile extends Upload {
  readonly id: string
  /** Without the roles of layers and colours, which all files share. */
  readonly options: DxfOptions
  /** The last one, which stays on show while the file is read again. */
  readonly reading?: DxfReading
  readonly quantity: number
  readonly material?: string
  readonly thickness?: number
}

const RUN_BYTES = 16 * 2 ** 20

/** Choices of readings add up. Chosen contours are points in millimetres, which other units would move. */
function withChange(options: DxfOptions, change: DxfOptions): DxfOptions {
  const contours = 'units' in change ? undefined : options.contours
  return { ...options, contours, ...change, readAs: { ...options.readAs, ...change.readAs } }
}

/** The DXF files under review, and how they are being read. */
export const useDrawings = defineStore('drawings', () => {
  const settings = useSettings()
  const files = shallowRef<readonly ReviewedFile[]>([])
  const layers = shallowRef<LayerProfile>({})
  const profiles = shallowRef<readonly NamedLayerProfile[]>([])
  const done = ref(0)
  const total = ref(0)
  let stopper = new AbortController()
  let queue = Promise.resolve()

  /** Readings are made one after another, each with the options that hold when its turn comes. */
  function read(wanted: readonly ReviewedFile[]): Promise<void> {
    const { signal } = stopper
    total.value += wanted.length
    for (const run of inRuns(wanted, RUN_BYTES))
      queue = queue.then(() => (signal.aborted ? undefined : readRun(run, signal)))
    return queue
  }

  async function readRun(run: readonly ReviewedFile[], signal: AbortSignal): Promise<void> {
    const before = done.value
    const now = new Map(files.value.map((file) => [file.id, file]))
    const uploads = run.map(({ id, name, bytes }) => ({
      name,
      bytes,
      options: { ...now.get(id)?.options, ...optionsOfProfile(layers.value) }
    }))
    const readings = await host
      .importDxf(
        { files: uploads },
        { signal, onProgress: (progress) => signal.aborted || (done.value = before + progress.done) }
      )
      .catch((error) => run.map(({ name }) => unreadableDxf(name, `${name}: ${messageOf(error)}`)))
    if (signal.aborted) return
    const byId = new Map(run.map(({ id }, index) => [id, readings[index]]))
    files.value = changed(files.value, run, (file) => ({ ...file, reading: byId.get(file.id) }))
    done.value = before + run.length
    if (done.value === total.value) done.value = total.value = 0
  }

  /** A file of a name already under review replaces it: it has been mended in the CAD program. */
  function add(uploads: readonly Upload[]): Promise<void> {
    const earlier = new Map(files.value.map((file) => [file.id, file]))
    const named = new Map(uploads.map((upload) => [upload.name, upload]))
    const added = [...named].map(([id, upload]) => ({ options: {}, quantity: 1, ...earlier.get(id), ...upload, id }))
    files.value = [...without(files.value, added), ...added]
    return read(added)
  }

  function setOptions(targets: readonly ReviewedFile[], change: DxfOptions): Promise<void> {
    files.value = changed(files.value, targets, (file) => ({ ...file, options: withChange(file.options, change) }))
    return read(targets)
  }

  function setLayers(next: LayerProfile): Promise<void> {
    const roleIn = (profile: LayerProfile, name: string): string | undefined =>
      Object.entries(profile).find(([key]) => key.toLowerCase() === name.toLowerCase())?.[1]
    const before = layers.value
    layers.value = next
    const isAffected = ({ layers: used, colours = [] }: DxfReading): boolean =>
      [...used.map(({ name }) => name), ...colours.map(({ name }) => colourKey(name))].some(
        (key) => roleIn(before, key) !== roleIn(next, key)
      )
    return read(files.value.filter(({ reading }) => !reading || isAffected(reading)))
  }

  function useProfile(name: string): Promise<void> {
    settings.layerProfile = name
    return setLayers(profiles.value.find((profile) => profile.name === name)?.layers ?? {})
  }

  async function saveProfile(name: string): Promise<void> {
    await host.saveLayerProfile({ name, layers: layers.value })
    profiles.value = await host.listLayerProfiles()
    settings.layerProfile = name
  }

  async function deleteProfile(name: string): Promise<void> {
    await host.deleteLayerProfile({ name })
    profiles.value = await host.listLayerProfiles()
    await useProfile('')
  }

  async function begin(): Promise<void> {
    profiles.value = await host.listLayerProfiles()
    await useProfile(profiles.value.some(({ name }) => name === settings.layerProfile) ? settings.layerProfile : '')
  }

  function clear(): void {
    stopper.abort()
    stopper = new AbortController()
    files.value = []
    done.value = total.value = 0
  }

  return {
    files,
    layers,
    profiles,
    done,
    total,
    busy: computed(() => total.value > 0),
    begin,
    add,
    clear,
    setOptions,
    setLayers,
    useProfile,
    saveProfile,
    deleteProfile
  }
})
