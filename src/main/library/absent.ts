import type { LibraryResults } from '../api'

/** What reading gives where SQLite itself cannot be loaded, so that importing, nesting and exporting go on. */
export const ABSENT_LIBRARY: Partial<LibraryResults> = {
  searchParts: { parts: [], total: 0 },
  partFacets: { tags: [], materials: [], thicknesses: [] },
  partsNamed: [],
  partRevisions: [],
  newerRevisions: [],
  listStock: [],
  offerStock: [],
  listMachines: [],
  listMaterials: [],
  listKits: [],
  listLayerProfiles: [],
  getPreferences: {},
  listDemand: [],
  listReleases: []
}
