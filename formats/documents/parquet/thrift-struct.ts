const Type = { true: 1, false: 2, byte: 3, i32: 5, i64: 6, double: 7, binary: 8, list: 9, set: 10, struct: 12 };

function varint(value: number): Buffer {
  const bytes: number[] = [];
  for (let rest = value; bytes.length === 0 || rest > 0; rest = Math.floor(rest / 128))
    bytes.push((rest % 128) + (rest >= 128 ? 128 : 0));
  return Buffer.from(bytes);
}

class Cursor {
  at = 0;

  constructor(readonly bytes: Buffer) {}

  varint(): number {
    let value = 0;
    for (let scale = 1, byte = 128; byte >= 128; scale *= 128) {
      byte = this.bytes.readUInt8(this.at++);
      value += (byte & 127) * scale;
    }
    return value;
  }

  list(): Buffer[] {
    const head = this.bytes.readUInt8(this.at++);
    const [size, type] = [head >> 4 === 15 ? this.varint() : head >> 4, head & 15];
    return Array.from({ length: size }, () => this.value(Math.max(type, Type.byte)));
  }

  fields(): Map<number, { type: number; value: Buffer }> {
    const fields = new Map<number, { type: number; value: Buffer }>();
    for (let id = 0, head = this.bytes.readUInt8(this.at++); head !== 0; head = this.bytes.readUInt8(this.at++)) {
      id = head >> 4 ? id + (head >> 4) : this.varint() / 2;
      fields.set(id, { type: head & 15, value: this.value(head & 15) });
    }
    return fields;
  }

  private value(type: number): Buffer {
    const start = this.at;
    if (type === Type.struct) this.fields();
    else if (type === Type.list || type === Type.set) this.list();
    else if (type === Type.byte || type === Type.double) this.at += type === Type.byte ? 1 : 8;
    else if (type === Type.binary) this.at = this.varint() + this.at;
    else if (type > Type.false) this.varint();
    return this.bytes.subarray(start, this.at);
  }
}

/**
 * A struct in Thrift's compact protocol, whose fields keep their bytes unless they are set. A library would write
 * back only the fields and types that it knows.
 */
export class ThriftStruct {
  private readonly fields: ReturnType<Cursor["fields"]>;

  constructor(bytes: Buffer) {
    this.fields = new Cursor(bytes).fields();
  }

  struct(id: number): ThriftStruct {
    return new ThriftStruct(this.fields.get(id)?.value ?? Buffer.of(0));
  }

  structs(id: number): ThriftStruct[] {
    return this.items(id).map((bytes) => new ThriftStruct(bytes));
  }

  remove(...ids: number[]): this {
    for (const id of ids) this.fields.delete(id);
    return this;
  }

  /** Gives a field that is there a new whole number, which is not negative. */
  update(id: number, value: number): this {
    const field = this.fields.get(id);
    if (field) field.value = varint(2 * value);
    return this;
  }

  /** Adds a number to a list, unless it is there. */
  include(id: number, value: number): this {
    const [items, item] = [this.items(id), varint(2 * value)];
    return items.some((each) => each.equals(item)) ? this : this.setList(id, Type.i32, [...items, item]);
  }

  setStruct(id: number, struct: ThriftStruct): this {
    this.fields.set(id, { type: Type.struct, value: struct.toBytes() });
    return this;
  }

  setStructs(id: number, structs: ThriftStruct[]): this {
    return this.setList(
      id,
      Type.struct,
      structs.map((struct) => struct.toBytes()),
    );
  }

  toBytes(): Buffer {
    let last = 0;
    const parts = [...this.fields].flatMap(([id, { type, value }]) => {
      const step = id - last;
      last = id;
      return step > 0 && step < 16 ? [Buffer.of((step << 4) | type), value] : [Buffer.of(type), varint(2 * id), value];
    });
    return Buffer.concat([...parts, Buffer.of(0)]);
  }

  private items(id: number): Buffer[] {
    return new Cursor(this.fields.get(id)?.value ?? Buffer.of(0)).list();
  }

  private setList(id: number, type: number, items: Buffer[]): this {
    const head =
      items.length < 15 ? [Buffer.of((items.length << 4) | type)] : [Buffer.of(0xf0 | type), varint(items.length)];
    this.fields.set(id, { type: Type.list, value: Buffer.concat([...head, ...items]) });
    return this;
  }
}
