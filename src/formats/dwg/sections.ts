/** The layout is that of the Open Design Specification for .dwg files. */
import { Refusal } from '../dxf/refusal'

const LOCATOR_COUNT = 0x15
const LOCATOR_BYTES = 9
const OBJECT_MAP = 2

/** The size of a page of the object map that holds only this number, which ends the map. */
const EMPTY_PAGE = 2

/** For R14 and 2000, whose sections are not packed. The library would read on for ever past the end of such a file. */
export function checkObjectMap(bytes: Uint8Array): void {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length)
  const locator = LOCATOR_COUNT + 4 + OBJECT_MAP * LOCATOR_BYTES
  let page = locator + LOCATOR_BYTES <= bytes.length ? view.getUint32(locator + 1, true) : Infinity
  // Each page starts with its size, and is followed by two bytes of checksum.
  while (page + 2 <= bytes.length && view.getUint16(page) > EMPTY_PAGE) page += view.getUint16(page) + 2
  if (page + 2 > bytes.length || view.getUint16(page) !== EMPTY_PAGE)
    throw new Refusal('the file is damaged or cut short: its list of objects has no end')
}
