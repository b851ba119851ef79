import { Connection, type Handlers, type Send } from './connection'
import { nest } from './nesting'

export class Host {
  readonly home = process.env.NESTWRIGHT_HOME ?? '.'
  async openAtStart(_path: string): Promise<void> {}
  connect(send: Send): Connection {
    const start = (): unknown => ({ version: '', cores: 2, firstStart: true, recoveries: [], notices: [] })
    return new Connection({ nest, start } as unknown as Handlers, send, () => undefined)
  }
  async close(): Promise<void> {}
}
