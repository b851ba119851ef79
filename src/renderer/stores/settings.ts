import { defineStore } from 'pinia'
import { reactive, toRefs, watch } from 'vue'
import { z } from 'zod'
import { EXPORT_FORMATS } from '../../formats/export-options'
import { quoteTermsSchema } from '../../model/quote-terms'
import { host } from '../host'
import { lengthUnit, themeChoice } from '../preferences'

/** A stored value that makes no sense gives way to its default. */
const settingsSchema = z.object({
  theme: z.enum(['system', 'light', 'dark']).catch('system'),
  lengthUnit: z.enum(['mm', 'in']).catch('mm'),
  nestSeconds: z.number().positive().catch(10),
  useRemnants: z.boolean().catch(true),
  minRemnantSide: z.number().positive().catch(200),
  /** The library machine that a new job starts with. */
  machineId: z.string().catch(''),
  laserExports: z.array(z.enum(EXPORT_FORMATS)).catch(['gcode', 'dxf', 'pdf']),
  turretExports: z.array(z.enum(EXPORT_FORMATS)).catch(['gcode', 'pdf', 'csv']),
  punchExports: z.array(z.enum(EXPORT_FORMATS)).catch(['dxf', 'pdf', 'csv', 'xlsx']),
  /** Those of the last quote, for a job that has none. */
  quoteTerms: quoteTermsSchema.catch({}),
  layerProfile: z.string().catch(''),
  keepImports: z.boolean().catch(false)
})

/** What the planner chose last time. It is kept in the library, because a browser window's own storage does not last. */
export const useSettings = defineStore('settings', () => {
  const values = reactive({ ...settingsSchema.parse({}), theme: themeChoice, lengthUnit })
  let saving = false

  async function load(): Promise<void> {
    Object.assign(values, settingsSchema.parse(await host.getPreferences()))
    if (!saving) watch(values, () => host.setPreferences(settingsSchema.parse(values)))
    saving = true
  }

  return { ...toRefs(values), load }
})
