import { randomUUID } from 'node:crypto'
import { machineSchema } from '../../model/machine'
import type { Checked, LibraryMachine, LibraryMaterial, LibraryResults, LibraryStock, NamedLayerProfile } from '../api'
import type { Database } from './database'
import { Demand } from './demand'
import { Kits } from './kits'
import { partFacets, partsNamed, searchParts } from './part-search'
import { Parts } from './parts'
import { Releases } from './releases'
import { listStock, offerStock, saveStock } from './stock'
import { Table } from './table'

export type LibraryCalls = {
  readonly [Name in keyof LibraryResults]: (argument: Checked<Name>) => LibraryResults[Name]
}

/** The library's part of the API. Every call that writes is one transaction. */
export function libraryCalls(database: Database): LibraryCalls {
  const parts = new Parts(database)
  const kits = new Kits(new Table(database, 'kits'), parts)
  const stock = new Table<LibraryStock>(database, 'stock')
  const demand = new Demand(new Table(database, 'demand'))
  const releases = new Releases(new Table(database, 'releases'), stock, demand)
  const machines = new Table<LibraryMachine>(database, 'machines')
  const materials = new Table<LibraryMaterial>(database, 'materials')
  const profiles = new Table<NamedLayerProfile>(database, 'layer_profiles')
  const preferences = new Table<[string, unknown]>(database, 'preferences')
  return {
    searchParts: (query) => searchParts(database, query),
    partFacets: () => partFacets(database),
    getParts: ({ ids }) => ids.map((id) => parts.orderLine(id)),
    partsNamed: ({ names }) => partsNamed(database, names).map((id) => parts.orderLine(id)),
    saveParts: (request) => database.transaction(() => parts.save(request)),
    editPart: (request) => database.transaction(() => parts.edit(request)),
    deleteParts: ({ ids }) =>
      database.transaction((): undefined => {
        kits.refuseIfListed(ids)
        for (const id of ids) parts.delete(id)
      }),
    partRevisions: ({ id }) => parts.revisions(id),
    newerRevisions: (request) => parts.newerRevisions(request),
    listStock: () => listStock(stock),
    saveStock: (entry) => saveStock(stock, entry),
    deleteStock: ({ id }) => stock.delete(id),
    offerStock: ({ job }) => offerStock(stock, job),
    // Parsed again, which gives a machine the defaults of settings that are newer than it.
    listMachines: () => machines.all().map(({ id, machine }) => ({ id, machine: machineSchema.parse(machine) })),
    saveMachine: ({ id = randomUUID(), machine }) => machines.put(id, { id, machine }),
    deleteMachine: ({ id }) => machines.delete(id),
    listMaterials: () => materials.all(),
    saveMaterial: ({ id = randomUUID(), ...material }) => materials.put(id, { id, ...material }),
    deleteMaterial: ({ id }) => materials.delete(id),
    listKits: () => kits.all(),
    saveKit: (kit) => database.transaction(() => kits.save(kit)),
    deleteKit: ({ id }) => kits.delete(id),
    orderKit: (request) => kits.order(request),
    listLayerProfiles: () => profiles.all(),
    saveLayerProfile: (profile) => void profiles.put(profile.name, profile),
    deleteLayerProfile: ({ name }) => profiles.delete(name),
    getPreferences: () => Object.fromEntries(preferences.all()),
    setPreferences: (changes) =>
      database.transaction((): undefined => {
        for (const [key, value] of Object.entries(changes)) {
          if (value === null) preferences.delete(key)
          else preferences.put(key, [key, value])
        }
      }),
    listDemand: () => demand.open(),
    saveDemand: (request) => database.transaction(() => demand.save(request)),
    deleteDemand: (request) => database.transaction(() => demand.delete(request)),
    reportDemand: (request) => database.transaction(() => demand.report(request)),
    previewRelease: (request) => releases.preview(request),
    release: (request) => database.transaction(() => releases.release(request)),
    undoRelease: (request) => database.transaction(() => releases.undo(request)),
    markCut: (request) => database.transaction(() => releases.markCut(request)),
    listReleases: () => releases.all()
  }
}
