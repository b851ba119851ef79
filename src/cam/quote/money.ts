/** Amounts in one currency. Without one they have two decimals and no sign. */
export class Money {
  private readonly format: Intl.NumberFormat
  /** Of its smallest unit to the whole: 100 for euros, 1 for yen. */
  private readonly parts: number

  constructor(currency: string | undefined) {
    const options = currency
      ? ({ style: 'currency', currency } as const)
      : { minimumFractionDigits: 2, maximumFractionDigits: 2 }
    this.format = new Intl.NumberFormat('en', options)
    this.parts = 10 ** (this.format.resolvedOptions().maximumFractionDigits ?? 2)
  }

  /** To the smallest unit. What costs anything is never free. */
  round(amount: number): number {
    return Math.max(amount > 0 ? 1 : 0, Math.round(amount * this.parts)) / this.parts
  }

  /** A dash for what is not known. */
  text(amount: number | undefined): string {
    return amount === undefined ? '–' : this.format.format(amount)
  }
}
