import { useRafFn } from '@vueuse/core'
import { type Ref, ref, watch } from 'vue'
import { fittingSpeed, type Timeline } from './timeline'

export interface Player {
  readonly timeline: Readonly<Ref<Timeline>>
  readonly progress: Readonly<Ref<number>>
  readonly playing: Readonly<Ref<boolean>>
  readonly speed: Ref<number>
  toggle(): void
  /** Also pauses. */
  seek(progress: number): void
  step(by: number): void
}

/** A window that was hidden must not jump ahead when it is shown again. */
const LONGEST_FRAME_MILLISECONDS = 250

export function usePlayer(timeline: Readonly<Ref<Timeline>>): Player {
  const progress = ref(0)
  const speed = ref(1)
  const { isActive, pause, resume } = useRafFn(
    ({ delta }) => {
      const elapsed = (speed.value * Math.min(delta, LONGEST_FRAME_MILLISECONDS)) / 1000
      progress.value = timeline.value.progressAt(timeline.value.secondsAt(progress.value) + elapsed)
      if (progress.value >= timeline.value.steps) pause()
    },
    { immediate: false }
  )

  function seek(to: number): void {
    pause()
    progress.value = Math.max(0, Math.min(timeline.value.steps, to))
  }

  function toggle(): void {
    if (isActive.value) return pause()
    if (progress.value >= timeline.value.steps) progress.value = 0
    resume()
  }

  watch(
    timeline,
    ({ seconds }) => {
      seek(0)
      speed.value = fittingSpeed(seconds)
    },
    { immediate: true, flush: 'sync' }
  )

  const step = (by: number): void => seek((by > 0 ? Math.floor : Math.ceil)(progress.value) + by)
  return { timeline, progress, playing: isActive, speed, toggle, seek, step }
}
