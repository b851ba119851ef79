import { test } from 'vitest'

/** For what Windows lacks: signals, `ulimit`, permission bits, shell scripts, and links for every user. */
export const onPosix = test.skipIf(process.platform === 'win32')
