/** A count with its noun, in agreement: "1 error", "1,024 errors". */
export function counted(count: number, one: string, several = `${one}s`): string {
  return `${count.toLocaleString("en")} ${count === 1 ? one : several}`;
}
