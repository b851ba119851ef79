import type { LibraryResults } from '../api'
import { defaultMachines } from './default-machines'

/** What reading gives where SQLite itself cannot be loaded, so that importing, nesting and exporting go on. */
export function absentLibrary(): Partial<LibraryResults> {
  return {
    searchParts: { parts: [], total: 0 },
    partFacets: { tags: [], materials: [], thicknesses: [] },
    partsNamed: [],
    partRevisions: [],
    newerRevisions: [],
    listStock: [],
    offerStock: [],
    listMachines: defaultMachines().map((machine) => ({ id: machine.name, machine })),
    listMaterials: [],
    listKits: [],
    listLayerProfiles: [],
    getPreferences: {},
    listDemand: [],
    listReleases: []
  }
}
