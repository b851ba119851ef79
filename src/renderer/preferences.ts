import { usePreferredDark } from '@vueuse/core'
import { computed, ref, watchEffect } from 'vue'

export type LengthUnit = 'mm' | 'in'
export type ThemeChoice = 'system' | 'light' | 'dark'

export const lengthUnit = ref<LengthUnit>('mm')
export const themeChoice = ref<ThemeChoice>('system')

const systemIsDark = usePreferredDark()

/** The theme in force. The page's CSS variables have already changed when a watcher of this runs. */
export const theme = computed(() =>
  themeChoice.value === 'system' ? (systemIsDark.value ? 'dark' : 'light') : themeChoice.value
)

watchEffect(() => (document.documentElement.dataset.theme = theme.value), { flush: 'sync' })
