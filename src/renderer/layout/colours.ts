import { computed } from 'vue'
import type { Job } from '../../model/job'
import type { Placement } from '../../model/plan'
import { levelsOf } from '../kits/level-edits'
import { theme } from '../preferences'
import { perObject } from './canvas/layers'

/** No red, which is kept for broken rules. Neighbours in the list differ in lightness as well as in hue. */
const SERIES = {
  light: '#9fc2ec #f0d08a #a3d4ae #c7b3e6 #8ed3d6 #e9bd9c #cdd88f #e3b4d6 #a9b4e8 #d3c5a5 #b9dcef #8fc4b3'.split(' '),
  dark: '#39639a #85692a #38744b #65519a #25727a #8a5a38 #626f2c #84497a #4a559f #6b6045 #3c6c88 #2f6657'.split(' ')
}

/** The scale for precedence levels, from first cut to last. It keeps away from grey, which means no level. */
const RAMP = { light: ['#86b0ee', '#8fd6b0', '#f7e29a'], dark: ['#2f58a8', '#27775a', '#86712a'] }

const OWN = {
  light: { neutral: '#cfd5dc', band: '#fbe9c6', mark: '#22603f', bend: '#7a3f00', common: '#d9480f', rapid: '#8a4fd1' },
  dark: { neutral: '#4a525e', band: '#4a3f2a', mark: '#b4f0cd', bend: '#ffd9a0', common: '#ff9a4d', rapid: '#c9a3ff' }
}

/** The theme's colours for canvases, which cannot read CSS variables themselves. */
export const palette = computed(() => {
  const own = OWN[theme.value]
  const style = getComputedStyle(document.documentElement)
  // The build shortens #ffffff to #fff, and painters need every digit.
  const read = (name: string): string =>
    style
      .getPropertyValue(name)
      .trim()
      .replace(/^#(\w)(\w)(\w)$/, '#$1$1$2$2$3$3')
  return {
    ...own,
    sheet: read('--sheet'),
    sheetEdge: read('--sheet-edge'),
    partEdge: read('--part-edge'),
    panel: read('--panel'),
    text: read('--text'),
    muted: read('--text-muted'),
    accent: read('--accent'),
    onAccent: read('--on-accent'),
    good: read('--good'),
    warning: read('--warning'),
    danger: read('--danger'),
    dangerSoft: read('--danger-soft')
  }
})

export type Palette = typeof palette.value
export type ColourBy = 'part' | 'kit' | 'precedence'

export function seriesColour(index: number): string {
  const series = SERIES[theme.value]
  return series[index % series.length]
}

const ranksOf = perObject((job: Job) => ({
  part: new Map(job.parts.map(({ id }, index) => [id, index])),
  kit: new Map(job.kits.flatMap(({ parts }, index) => parts.map((id) => [id, index]))),
  levels: levelsOf(job)
}))

export function levelColour(job: Job, level: number): string {
  const { levels } = ranksOf(job)
  const place = (2 * levels.indexOf(level)) / Math.max(1, levels.length - 1)
  const [stops, share] = place > 1 ? [RAMP[theme.value].slice(1), place - 1] : [RAMP[theme.value], place]
  const channels = [1, 3, 5].map((at) => {
    const [first, last] = stops.map((colour) => parseInt(colour.slice(at, at + 2), 16))
    return Math.round(first + share * (last - first))
  })
  return `#${channels.map((channel) => channel.toString(16).padStart(2, '0')).join('')}`
}

/** Follows the theme, reactively. A part in no kit, or with no precedence, is grey. */
export function partColour(job: Job, id: string, by: ColourBy = 'part'): string {
  const { neutral } = OWN[theme.value]
  const index = ranksOf(job)[by === 'kit' ? 'kit' : 'part'].get(id)
  if (index === undefined) return neutral
  if (by !== 'precedence') return seriesColour(index)
  const level = job.parts[index].precedence?.level
  return level === undefined ? neutral : levelColour(job, level)
}

export function legendOf(job: Job, by: ColourBy, copies: readonly Placement[]): { label: string; colour: string }[] {
  if (by === 'part') return []
  const ids = new Set(copies.map(({ part }) => part))
  if (by === 'kit') {
    return job.kits.flatMap(({ id, name, parts }, index) =>
      parts.some((part) => ids.has(part)) ? { label: name || id, colour: seriesColour(index) } : []
    )
  }
  const levels = levelsOf({ ...job, parts: job.parts.filter(({ id }) => ids.has(id)) })
  return levels.map((level) => ({ label: `Level ${level}`, colour: levelColour(job, level) }))
}
