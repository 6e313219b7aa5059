/** `counted(2, "test bench")` is `2 test benches`. */
export function counted(count: number, name: string): string {
  if (count === 1) return `1 ${name}`;
  if (/[^aeiou]y$/.test(name)) return `${count} ${name.slice(0, -1)}ies`;
  return `${count} ${name}${/(s|x|ch|sh)$/.test(name) ? "es" : "s"}`;
}
