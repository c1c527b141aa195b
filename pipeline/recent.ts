/** Keeps the few most recently used results of a costly load. A failed load is not kept. */
export class Recent<Value> {
  private readonly values = new Map<string, Promise<Value>>();

  constructor(private readonly most: number) {}

  get(key: string, load: () => Promise<Value>): Promise<Value> {
    const value = this.values.get(key) ?? load();
    this.values.delete(key);
    this.values.set(key, value);
    for (const oldest of this.values.keys()) if (this.values.size > this.most) this.values.delete(oldest);
    value.catch(() => this.values.get(key) === value && this.values.delete(key));
    return value;
  }

  forget(key: string): void {
    this.values.delete(key);
  }
}
