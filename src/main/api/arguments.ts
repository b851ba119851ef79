/** The argument of every call. The host checks each against its schema, whichever transport brought it. */
import { z } from 'zod'
import { intentFields } from '../../formats/dxf/option-fields'
import { EXPORT_FORMATS } from '../../formats/export-options'
import { UNITS } from '../../model/units'
import { DXF_VERSIONS, OUTPUT_UNITS, POSTS } from '../../model/cutting-profile'
import { countSchema, gapSchema, idSchema, sizeSchema } from '../../model/fields'
import { jobSchema } from '../../model/job'
import { partSchema } from '../../model/part'
import { planSchema } from '../../model/plan'
import { PUNCH_POSTS } from '../../model/press'
import { MESHES } from '../../solver/method'
import {
  demandLineSchema,
  layerProfileSchema,
  libraryKitSchema,
  libraryMachineSchema,
  libraryMaterialSchema,
  libraryStockSchema,
  preferencesSchema
} from './records'

const MAX_THREADS = 256
const MAX_PAGE = 1000
/** Offcuts narrower than this are scrap. */
const DEFAULT_REMNANT_SIDE = 200

const nothing = z.undefined()
const byId = z.object({ id: idSchema })
const path = z.string().min(1)
const tags = z.array(z.string().trim().min(1))
const jobFile = z.object({ job: jobSchema, plan: planSchema.optional(), path: path.optional() })
const plannedJob = z.object({ job: jobSchema, plan: planSchema })
const searching = z.object({
  job: jobSchema,
  seconds: z.number().positive().optional(),
  method: z.string().optional(),
  seed: z.int().nonnegative().optional(),
  threads: z.int().positive().max(MAX_THREADS).optional()
})
const posting = plannedJob.extend({
  post: z.enum([...POSTS, ...PUNCH_POSTS]).optional(),
  units: z.enum(OUTPUT_UNITS).optional()
})
/** The client sends bytes as base64. The name is only ever shown. */
const upload = z.object({
  name: z.string(),
  bytes: z.preprocess(
    (bytes: Uint8Array | string) => (typeof bytes === 'string' ? new Uint8Array(Buffer.from(bytes, 'base64')) : bytes),
    z.instanceof(Uint8Array)
  )
})
const dxfOptions = z.object({
  units: z.enum(UNITS).optional(),
  joinTolerance: gapSchema.optional(),
  curveTolerance: sizeSchema.optional(),
  kFactor: z.number().min(0).max(1).optional(),
  layers: layerProfileSchema.shape.layers.optional(),
  ...intentFields
})
const releasing = plannedJob.extend({
  minRemnantSide: sizeSchema.default(DEFAULT_REMNANT_SIDE),
  /** An index into the plan's layouts for each sheet. Left out, every sheet that is not yet released. */
  sheets: z.array(countSchema).optional()
})

export const LIBRARY_ARGUMENTS = {
  searchParts: z.object({
    text: z.string().max(500).default(''),
    tags: tags.max(50).default([]),
    material: z.string().optional(),
    thickness: sizeSchema.optional(),
    sort: z.enum(['name', 'newest']).default('name'),
    offset: z.int().nonnegative().default(0),
    limit: z.int().positive().max(MAX_PAGE).default(100)
  }),
  partFacets: nothing,
  getParts: z.object({ ids: z.array(idSchema) }),
  partsNamed: z.object({ names: z.array(z.string()) }),
  saveParts: z.object({ parts: z.array(partSchema), tags: tags.default([]) }),
  editPart: byId.extend({
    name: z.string().trim().min(1),
    material: z.string().optional(),
    thickness: sizeSchema.optional(),
    tags
  }),
  deleteParts: z.object({ ids: z.array(idSchema) }),
  partRevisions: byId,
  newerRevisions: z.object({ parts: z.array(partSchema) }),
  listStock: nothing,
  saveStock: libraryStockSchema,
  deleteStock: byId,
  offerStock: z.object({ job: jobSchema }),
  listMachines: nothing,
  saveMachine: libraryMachineSchema,
  deleteMachine: byId,
  listMaterials: nothing,
  saveMaterial: libraryMaterialSchema,
  deleteMaterial: byId,
  listKits: nothing,
  saveKit: libraryKitSchema,
  deleteKit: byId,
  orderKit: byId.extend({ count: z.int().positive() }),
  listLayerProfiles: nothing,
  saveLayerProfile: layerProfileSchema,
  deleteLayerProfile: z.object({ name: z.string() }),
  getPreferences: nothing,
  setPreferences: preferencesSchema,
  listDemand: nothing,
  saveDemand: z.object({ lines: z.array(demandLineSchema) }),
  deleteDemand: z.object({ ids: z.array(idSchema) }),
  reportDemand: z.object({
    part: partSchema,
    lacking: countSchema,
    scrapped: z.int().default(0),
    job: z.string().optional()
  }),
  previewRelease: releasing,
  release: releasing,
  undoRelease: byId.extend({ sheets: z.array(countSchema).min(1).optional() }),
  markCut: byId.extend({ sheets: z.array(countSchema), cutAt: z.number().optional() }),
  listReleases: nothing
}

export const ARGUMENTS = {
  ...LIBRARY_ARGUMENTS,
  start: nothing,
  sampleJob: nothing,
  punchingSample: nothing,
  openJob: z.object({ path: path.optional() }),
  saveJob: jobFile,
  recentJobs: nothing,
  autosave: jobFile,
  clearAutosave: nothing,
  recoverJob: byId,
  discardRecovery: byId,
  tradeoff: searching,
  nest: searching.extend({
    mesh: z.enum(MESHES).optional(),
    step: sizeSchema.optional(),
    startFrom: planSchema.optional()
  }),
  importDxf: z.object({ files: z.array(upload.extend({ options: dxfOptions.optional() })) }),
  readOrderTable: upload,
  readJob: upload,
  playback: posting.extend({ sheet: z.int().nonnegative() }),
  reviewPrograms: posting.extend({ sheets: z.array(z.int().nonnegative()).optional() }),
  exportQuotes: plannedJob,
  exportPlan: posting.extend({
    formats: z.array(z.enum(EXPORT_FORMATS)).min(1),
    dxfVersion: z.enum(DXF_VERSIONS).optional()
  }),
  exportFolder: nothing,
  chooseExportFolder: nothing,
  showExport: z.object({ folder: path }),
  logFault: z.object({ text: z.string() }),
  showLog: nothing,
  showLicences: nothing,
  backUpLibrary: nothing,
  restoreLibrary: nothing,
  listFolder: z.object({ folder: path }),
  answerPick: z.object({ folder: path, name: z.string().optional(), replace: z.boolean().default(false) }).nullable()
}
