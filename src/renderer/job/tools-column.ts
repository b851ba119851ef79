import type { Machine } from '../../model/machine'
import type { Part } from '../../model/part'
import { loadedTools } from '../../model/tooling/turret'
import type { Column } from '../table/column'
import type { FieldColumns } from '../table/field-columns'

/** Sets the tool that parts use wherever it can be. The tools chosen for single features stay. */
export function toolsColumn(make: FieldColumns<Part>, machine: Machine): Column<Part> {
  const tools = loadedTools(machine).filter(({ forming }) => !forming)
  const options = { '': 'Automatic', ...Object.fromEntries(tools.map(({ id, name }) => [id, name || id])) }
  const get = ({ tooling = [] }: Part): string => tooling.flatMap(({ tool, at }) => (at ? [] : tool)).join(' + ')
  function put(part: Part, tool: string): Part {
    const tooling = [...(part.tooling ?? []).filter(({ at }) => at), ...(tool === '' ? [] : [{ tool }])]
    return { ...part, tooling: tooling.length > 0 ? tooling : undefined }
  }
  return make.choice('Tool', 130, options, get, put, {
    hint: 'Used wherever it can slit, nibble or clear',
    placeholder: get
  })
}
