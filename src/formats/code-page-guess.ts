import { decodeText } from './text'

/**
 * What a run of non-ASCII characters looks like in each code page when that is the right one. The narrowest come
 * first, because the double-byte pages decode almost anything.
 */
const CODE_PAGES: readonly (readonly [string, RegExp])[] = [
  ['windows-1252', /^[À-ÿŒœŠšŽž€°±²µ½¼¾ºª§£®©´–—‘’“”„…\u00a0]{1,2}$/],
  ['windows-1251', /^(?=..)№?([А-яЁёІіЇїЄє]?[а-яёіїє]*|[А-ЯЁІЇЄ]+)$/],
  ['windows-1250', /^[À-ž°–]{1,4}$/],
  ['euc-kr', /^[가-힣]+$/],
  ['shift_jis', /^[\u3000-\u30ff\u4e00-\u9fff\uff01-\uff5e×]+$/],
  ['gbk', /^[\u3000-\u303f\u4e00-\u9fff\uff01-\uff5e×]+$/]
]

/** The code pages that a file without Unicode may be in, the likeliest first. */
export function rankCodePages(bytes: Uint8Array): string[] {
  const shareOf = ([page, natural]: readonly [string, RegExp]): number => {
    const runs = decodeText(bytes, page).match(/[\u0080-\uffff]+/g) ?? []

    return runs.filter((run) => natural.test(run)).join('').length / Math.max(1, runs.join('').length)
  }
  return CODE_PAGES.map((entry) => ({ page: entry[0], share: shareOf(entry) }))
    .sort((a, b) => b.share - a.share)
    .map(({ page }) => page)
}
