export const CHANNELS = { connect: 'nestwright:connect', message: 'nestwright:message' } as const
