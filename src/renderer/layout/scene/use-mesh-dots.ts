import { type ShallowRef, shallowRef, watchEffect } from 'vue'
import type { Point } from '../../../geometry/point'
import type { MeshRequest } from './mesh.worker'

/** The dots of the dotted-board method, worked out on another thread. The last ones stay until the next have come. */
export function useMeshDots(request: () => MeshRequest | undefined): ShallowRef<readonly Point[] | undefined> {
  const dots = shallowRef<readonly Point[]>()
  watchEffect((onCleanup) => {
    const wanted = request()
    if (!wanted) return void (dots.value = undefined)
    const worker = new Worker(new URL('./mesh.worker.ts', import.meta.url), { type: 'module' })
    worker.onmessage = ({ data }: MessageEvent<Point[]>) => (dots.value = data)
    worker.postMessage({ ...wanted, choice: { mesh: wanted.choice.mesh, step: wanted.choice.step } })
    onCleanup(() => worker.terminate())
  })
  return dots
}
