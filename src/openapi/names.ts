/** `wanted`, or else the first of `wanted2`, `wanted3` and so on that is not taken. */
export function freeName(wanted: string, taken: readonly string[]): string {
  let name = wanted
  for (let count = 2; taken.includes(name); count++) name = `${wanted}${count}`
  return name
}

/** Throws for a name that a component cannot have. `label` starts the message. */
export function checkName(name: string, label: string): void {
  if (!/^[\w.-]+$/.test(name)) throw new TypeError(`${label} may hold only letters, digits, ".", "-" and "_".`)
}
